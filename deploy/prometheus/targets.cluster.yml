# Every node, since a learner is reported by its owner alone.
- targets: ["node1:7651", "node2:7651", "node3:7651"]
