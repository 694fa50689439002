from pickmix.v1 import space_pb2 as _space_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Outcome(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    OUTCOME_UNSPECIFIED: _ClassVar[Outcome]
    OUTCOME_LEARNED: _ClassVar[Outcome]
    OUTCOME_DUPLICATE: _ClassVar[Outcome]
    OUTCOME_EXPIRED: _ClassVar[Outcome]
    OUTCOME_CANCELLED: _ClassVar[Outcome]
OUTCOME_UNSPECIFIED: Outcome
OUTCOME_LEARNED: Outcome
OUTCOME_DUPLICATE: Outcome
OUTCOME_EXPIRED: Outcome
OUTCOME_CANCELLED: Outcome

class Decision(_message.Message):
    __slots__ = ("id", "round", "action", "probe", "holdout", "probability")
    ID_FIELD_NUMBER: _ClassVar[int]
    ROUND_FIELD_NUMBER: _ClassVar[int]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    PROBE_FIELD_NUMBER: _ClassVar[int]
    HOLDOUT_FIELD_NUMBER: _ClassVar[int]
    PROBABILITY_FIELD_NUMBER: _ClassVar[int]
    id: str
    round: int
    action: _space_pb2.Action
    probe: _space_pb2.Action
    holdout: bool
    probability: float
    def __init__(self, id: _Optional[str] = ..., round: _Optional[int] = ..., action: _Optional[_Union[_space_pb2.Action, _Mapping]] = ..., probe: _Optional[_Union[_space_pb2.Action, _Mapping]] = ..., holdout: bool = ..., probability: _Optional[float] = ...) -> None: ...

class DecideRequest(_message.Message):
    __slots__ = ("learner", "request_id", "excluded_items", "budget")
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    EXCLUDED_ITEMS_FIELD_NUMBER: _ClassVar[int]
    BUDGET_FIELD_NUMBER: _ClassVar[int]
    learner: str
    request_id: str
    excluded_items: _containers.RepeatedScalarFieldContainer[str]
    budget: _space_pb2.Budget
    def __init__(self, learner: _Optional[str] = ..., request_id: _Optional[str] = ..., excluded_items: _Optional[_Iterable[str]] = ..., budget: _Optional[_Union[_space_pb2.Budget, _Mapping]] = ...) -> None: ...

class DecideResponse(_message.Message):
    __slots__ = ("decision",)
    DECISION_FIELD_NUMBER: _ClassVar[int]
    decision: Decision
    def __init__(self, decision: _Optional[_Union[Decision, _Mapping]] = ...) -> None: ...

class ObserveRequest(_message.Message):
    __slots__ = ("learner", "decision_id", "reward", "probe_reward", "best_reward", "reward_unseen", "item_rewards")
    class ItemRewardsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    REWARD_FIELD_NUMBER: _ClassVar[int]
    PROBE_REWARD_FIELD_NUMBER: _ClassVar[int]
    BEST_REWARD_FIELD_NUMBER: _ClassVar[int]
    REWARD_UNSEEN_FIELD_NUMBER: _ClassVar[int]
    ITEM_REWARDS_FIELD_NUMBER: _ClassVar[int]
    learner: str
    decision_id: str
    reward: float
    probe_reward: float
    best_reward: float
    reward_unseen: bool
    item_rewards: _containers.ScalarMap[str, float]
    def __init__(self, learner: _Optional[str] = ..., decision_id: _Optional[str] = ..., reward: _Optional[float] = ..., probe_reward: _Optional[float] = ..., best_reward: _Optional[float] = ..., reward_unseen: bool = ..., item_rewards: _Optional[_Mapping[str, float]] = ...) -> None: ...

class ObserveResponse(_message.Message):
    __slots__ = ("outcome",)
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    outcome: Outcome
    def __init__(self, outcome: _Optional[_Union[Outcome, str]] = ...) -> None: ...

class CancelDecisionRequest(_message.Message):
    __slots__ = ("learner", "decision_id")
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    DECISION_ID_FIELD_NUMBER: _ClassVar[int]
    learner: str
    decision_id: str
    def __init__(self, learner: _Optional[str] = ..., decision_id: _Optional[str] = ...) -> None: ...

class CancelDecisionResponse(_message.Message):
    __slots__ = ("outcome",)
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    outcome: Outcome
    def __init__(self, outcome: _Optional[_Union[Outcome, str]] = ...) -> None: ...

class StreamRoundsRequest(_message.Message):
    __slots__ = ("observe", "decide")
    OBSERVE_FIELD_NUMBER: _ClassVar[int]
    DECIDE_FIELD_NUMBER: _ClassVar[int]
    observe: ObserveRequest
    decide: DecideRequest
    def __init__(self, observe: _Optional[_Union[ObserveRequest, _Mapping]] = ..., decide: _Optional[_Union[DecideRequest, _Mapping]] = ...) -> None: ...

class StreamRoundsResponse(_message.Message):
    __slots__ = ("observe", "decide", "failure")
    OBSERVE_FIELD_NUMBER: _ClassVar[int]
    DECIDE_FIELD_NUMBER: _ClassVar[int]
    FAILURE_FIELD_NUMBER: _ClassVar[int]
    observe: ObserveResponse
    decide: DecideResponse
    failure: Failure
    def __init__(self, observe: _Optional[_Union[ObserveResponse, _Mapping]] = ..., decide: _Optional[_Union[DecideResponse, _Mapping]] = ..., failure: _Optional[_Union[Failure, _Mapping]] = ...) -> None: ...

class Failure(_message.Message):
    __slots__ = ("code", "reason", "message")
    CODE_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    code: int
    reason: str
    message: str
    def __init__(self, code: _Optional[int] = ..., reason: _Optional[str] = ..., message: _Optional[str] = ...) -> None: ...
