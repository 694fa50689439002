from google.protobuf import duration_pb2 as _duration_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from pickmix.v1 import insight_pb2 as _insight_pb2
from pickmix.v1 import space_pb2 as _space_pb2
from pickmix.v1 import spec_pb2 as _spec_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Learner(_message.Message):
    __slots__ = ("name", "spec", "stats", "best", "insight", "tuning", "lift", "create_time", "revision", "holdout_share")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SPEC_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    BEST_FIELD_NUMBER: _ClassVar[int]
    INSIGHT_FIELD_NUMBER: _ClassVar[int]
    TUNING_FIELD_NUMBER: _ClassVar[int]
    LIFT_FIELD_NUMBER: _ClassVar[int]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    REVISION_FIELD_NUMBER: _ClassVar[int]
    HOLDOUT_SHARE_FIELD_NUMBER: _ClassVar[int]
    name: str
    spec: _spec_pb2.LearnerSpec
    stats: _insight_pb2.Stats
    best: _space_pb2.Action
    insight: _insight_pb2.Insight
    tuning: _insight_pb2.Tuning
    lift: _insight_pb2.Lift
    create_time: _timestamp_pb2.Timestamp
    revision: int
    holdout_share: float
    def __init__(self, name: _Optional[str] = ..., spec: _Optional[_Union[_spec_pb2.LearnerSpec, _Mapping]] = ..., stats: _Optional[_Union[_insight_pb2.Stats, _Mapping]] = ..., best: _Optional[_Union[_space_pb2.Action, _Mapping]] = ..., insight: _Optional[_Union[_insight_pb2.Insight, _Mapping]] = ..., tuning: _Optional[_Union[_insight_pb2.Tuning, _Mapping]] = ..., lift: _Optional[_Union[_insight_pb2.Lift, _Mapping]] = ..., create_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., revision: _Optional[int] = ..., holdout_share: _Optional[float] = ...) -> None: ...

class CreateLearnerRequest(_message.Message):
    __slots__ = ("name", "spec")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SPEC_FIELD_NUMBER: _ClassVar[int]
    name: str
    spec: _spec_pb2.LearnerSpec
    def __init__(self, name: _Optional[str] = ..., spec: _Optional[_Union[_spec_pb2.LearnerSpec, _Mapping]] = ...) -> None: ...

class CreateLearnerResponse(_message.Message):
    __slots__ = ("learner",)
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    learner: Learner
    def __init__(self, learner: _Optional[_Union[Learner, _Mapping]] = ...) -> None: ...

class GetLearnerRequest(_message.Message):
    __slots__ = ("name", "curves")
    NAME_FIELD_NUMBER: _ClassVar[int]
    CURVES_FIELD_NUMBER: _ClassVar[int]
    name: str
    curves: int
    def __init__(self, name: _Optional[str] = ..., curves: _Optional[int] = ...) -> None: ...

class GetLearnerResponse(_message.Message):
    __slots__ = ("learner",)
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    learner: Learner
    def __init__(self, learner: _Optional[_Union[Learner, _Mapping]] = ...) -> None: ...

class ListLearnersRequest(_message.Message):
    __slots__ = ("page_size", "page_token", "prefix")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    PREFIX_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    prefix: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., prefix: _Optional[str] = ...) -> None: ...

class LearnerSummary(_message.Message):
    __slots__ = ("name", "algorithm", "stats")
    NAME_FIELD_NUMBER: _ClassVar[int]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    name: str
    algorithm: _spec_pb2.Algorithm
    stats: _insight_pb2.Stats
    def __init__(self, name: _Optional[str] = ..., algorithm: _Optional[_Union[_spec_pb2.Algorithm, str]] = ..., stats: _Optional[_Union[_insight_pb2.Stats, _Mapping]] = ...) -> None: ...

class ListLearnersResponse(_message.Message):
    __slots__ = ("learners", "next_page_token")
    LEARNERS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    learners: _containers.RepeatedCompositeFieldContainer[LearnerSummary]
    next_page_token: str
    def __init__(self, learners: _Optional[_Iterable[_Union[LearnerSummary, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class UpdateLearnerRequest(_message.Message):
    __slots__ = ("name", "space", "holdout", "expected_revision", "max_move", "reward_timeout", "default_reward")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SPACE_FIELD_NUMBER: _ClassVar[int]
    HOLDOUT_FIELD_NUMBER: _ClassVar[int]
    EXPECTED_REVISION_FIELD_NUMBER: _ClassVar[int]
    MAX_MOVE_FIELD_NUMBER: _ClassVar[int]
    REWARD_TIMEOUT_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_REWARD_FIELD_NUMBER: _ClassVar[int]
    name: str
    space: _space_pb2.Space
    holdout: _spec_pb2.Holdout
    expected_revision: int
    max_move: float
    reward_timeout: _duration_pb2.Duration
    default_reward: float
    def __init__(self, name: _Optional[str] = ..., space: _Optional[_Union[_space_pb2.Space, _Mapping]] = ..., holdout: _Optional[_Union[_spec_pb2.Holdout, _Mapping]] = ..., expected_revision: _Optional[int] = ..., max_move: _Optional[float] = ..., reward_timeout: _Optional[_Union[_duration_pb2.Duration, _Mapping]] = ..., default_reward: _Optional[float] = ...) -> None: ...

class UpdateLearnerResponse(_message.Message):
    __slots__ = ("learner",)
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    learner: Learner
    def __init__(self, learner: _Optional[_Union[Learner, _Mapping]] = ...) -> None: ...

class DeleteLearnerRequest(_message.Message):
    __slots__ = ("name",)
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class DeleteLearnerResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...
