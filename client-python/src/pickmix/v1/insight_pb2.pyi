from google.protobuf import timestamp_pb2 as _timestamp_pb2
from pickmix.v1 import spec_pb2 as _spec_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Stats(_message.Message):
    __slots__ = ("decisions", "observations", "pending", "expired", "reward_sum", "regret", "cancelled", "imported", "estimated_regret")
    DECISIONS_FIELD_NUMBER: _ClassVar[int]
    OBSERVATIONS_FIELD_NUMBER: _ClassVar[int]
    PENDING_FIELD_NUMBER: _ClassVar[int]
    EXPIRED_FIELD_NUMBER: _ClassVar[int]
    REWARD_SUM_FIELD_NUMBER: _ClassVar[int]
    REGRET_FIELD_NUMBER: _ClassVar[int]
    CANCELLED_FIELD_NUMBER: _ClassVar[int]
    IMPORTED_FIELD_NUMBER: _ClassVar[int]
    ESTIMATED_REGRET_FIELD_NUMBER: _ClassVar[int]
    decisions: int
    observations: int
    pending: int
    expired: int
    reward_sum: float
    regret: float
    cancelled: int
    imported: int
    estimated_regret: float
    def __init__(self, decisions: _Optional[int] = ..., observations: _Optional[int] = ..., pending: _Optional[int] = ..., expired: _Optional[int] = ..., reward_sum: _Optional[float] = ..., regret: _Optional[float] = ..., cancelled: _Optional[int] = ..., imported: _Optional[int] = ..., estimated_regret: _Optional[float] = ...) -> None: ...

class Estimate(_message.Message):
    __slots__ = ("value", "standard_deviation")
    VALUE_FIELD_NUMBER: _ClassVar[int]
    STANDARD_DEVIATION_FIELD_NUMBER: _ClassVar[int]
    value: float
    standard_deviation: float
    def __init__(self, value: _Optional[float] = ..., standard_deviation: _Optional[float] = ...) -> None: ...

class ResponsePoint(_message.Message):
    __slots__ = ("amount", "contribution")
    AMOUNT_FIELD_NUMBER: _ClassVar[int]
    CONTRIBUTION_FIELD_NUMBER: _ClassVar[int]
    amount: float
    contribution: Estimate
    def __init__(self, amount: _Optional[float] = ..., contribution: _Optional[_Union[Estimate, _Mapping]] = ...) -> None: ...

class ItemInsight(_message.Message):
    __slots__ = ("item", "contribution", "best_amount", "curve")
    ITEM_FIELD_NUMBER: _ClassVar[int]
    CONTRIBUTION_FIELD_NUMBER: _ClassVar[int]
    BEST_AMOUNT_FIELD_NUMBER: _ClassVar[int]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    item: str
    contribution: Estimate
    best_amount: Estimate
    curve: _containers.RepeatedCompositeFieldContainer[ResponsePoint]
    def __init__(self, item: _Optional[str] = ..., contribution: _Optional[_Union[Estimate, _Mapping]] = ..., best_amount: _Optional[_Union[Estimate, _Mapping]] = ..., curve: _Optional[_Iterable[_Union[ResponsePoint, _Mapping]]] = ...) -> None: ...

class DetectedChange(_message.Message):
    __slots__ = ("round", "time")
    ROUND_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    round: int
    time: _timestamp_pb2.Timestamp
    def __init__(self, round: _Optional[int] = ..., time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ...) -> None: ...

class Insight(_message.Message):
    __slots__ = ("items", "changes")
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    CHANGES_FIELD_NUMBER: _ClassVar[int]
    items: _containers.RepeatedCompositeFieldContainer[ItemInsight]
    changes: _containers.RepeatedCompositeFieldContainer[DetectedChange]
    def __init__(self, items: _Optional[_Iterable[_Union[ItemInsight, _Mapping]]] = ..., changes: _Optional[_Iterable[_Union[DetectedChange, _Mapping]]] = ...) -> None: ...

class Tuning(_message.Message):
    __slots__ = ("variant", "horizon", "parameters", "inner_radius", "clamped_rewards", "published_regret_bound")
    VARIANT_FIELD_NUMBER: _ClassVar[int]
    HORIZON_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    INNER_RADIUS_FIELD_NUMBER: _ClassVar[int]
    CLAMPED_REWARDS_FIELD_NUMBER: _ClassVar[int]
    PUBLISHED_REGRET_BOUND_FIELD_NUMBER: _ClassVar[int]
    variant: str
    horizon: int
    parameters: _spec_pb2.Parameters
    inner_radius: float
    clamped_rewards: int
    published_regret_bound: float
    def __init__(self, variant: _Optional[str] = ..., horizon: _Optional[int] = ..., parameters: _Optional[_Union[_spec_pb2.Parameters, _Mapping]] = ..., inner_radius: _Optional[float] = ..., clamped_rewards: _Optional[int] = ..., published_regret_bound: _Optional[float] = ...) -> None: ...

class Lift(_message.Message):
    __slots__ = ("estimate", "lower", "upper", "confidence", "learner_rounds", "holdout_rounds")
    ESTIMATE_FIELD_NUMBER: _ClassVar[int]
    LOWER_FIELD_NUMBER: _ClassVar[int]
    UPPER_FIELD_NUMBER: _ClassVar[int]
    CONFIDENCE_FIELD_NUMBER: _ClassVar[int]
    LEARNER_ROUNDS_FIELD_NUMBER: _ClassVar[int]
    HOLDOUT_ROUNDS_FIELD_NUMBER: _ClassVar[int]
    estimate: float
    lower: float
    upper: float
    confidence: float
    learner_rounds: int
    holdout_rounds: int
    def __init__(self, estimate: _Optional[float] = ..., lower: _Optional[float] = ..., upper: _Optional[float] = ..., confidence: _Optional[float] = ..., learner_rounds: _Optional[int] = ..., holdout_rounds: _Optional[int] = ...) -> None: ...
