from google.protobuf import timestamp_pb2 as _timestamp_pb2
from pickmix.v1 import space_pb2 as _space_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class PastRound(_message.Message):
    __slots__ = ("action", "reward")
    ACTION_FIELD_NUMBER: _ClassVar[int]
    REWARD_FIELD_NUMBER: _ClassVar[int]
    action: _space_pb2.Action
    reward: float
    def __init__(self, action: _Optional[_Union[_space_pb2.Action, _Mapping]] = ..., reward: _Optional[float] = ...) -> None: ...

class ImportHistoryRequest(_message.Message):
    __slots__ = ("learner", "rounds")
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    ROUNDS_FIELD_NUMBER: _ClassVar[int]
    learner: str
    rounds: _containers.RepeatedCompositeFieldContainer[PastRound]
    def __init__(self, learner: _Optional[str] = ..., rounds: _Optional[_Iterable[_Union[PastRound, _Mapping]]] = ...) -> None: ...

class ImportHistoryResponse(_message.Message):
    __slots__ = ("imported", "skipped")
    IMPORTED_FIELD_NUMBER: _ClassVar[int]
    SKIPPED_FIELD_NUMBER: _ClassVar[int]
    imported: int
    skipped: int
    def __init__(self, imported: _Optional[int] = ..., skipped: _Optional[int] = ...) -> None: ...

class RoundRecord(_message.Message):
    __slots__ = ("round", "time", "action", "reward", "holdout", "probability", "defaulted", "best_reward", "estimated_regret")
    ROUND_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    REWARD_FIELD_NUMBER: _ClassVar[int]
    HOLDOUT_FIELD_NUMBER: _ClassVar[int]
    PROBABILITY_FIELD_NUMBER: _ClassVar[int]
    DEFAULTED_FIELD_NUMBER: _ClassVar[int]
    BEST_REWARD_FIELD_NUMBER: _ClassVar[int]
    ESTIMATED_REGRET_FIELD_NUMBER: _ClassVar[int]
    round: int
    time: _timestamp_pb2.Timestamp
    action: _space_pb2.Action
    reward: float
    holdout: bool
    probability: float
    defaulted: bool
    best_reward: float
    estimated_regret: float
    def __init__(self, round: _Optional[int] = ..., time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., action: _Optional[_Union[_space_pb2.Action, _Mapping]] = ..., reward: _Optional[float] = ..., holdout: bool = ..., probability: _Optional[float] = ..., defaulted: bool = ..., best_reward: _Optional[float] = ..., estimated_regret: _Optional[float] = ...) -> None: ...

class ExportRoundsRequest(_message.Message):
    __slots__ = ("learner", "last")
    LEARNER_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    learner: str
    last: int
    def __init__(self, learner: _Optional[str] = ..., last: _Optional[int] = ...) -> None: ...

class ExportRoundsResponse(_message.Message):
    __slots__ = ("rounds",)
    ROUNDS_FIELD_NUMBER: _ClassVar[int]
    rounds: _containers.RepeatedCompositeFieldContainer[RoundRecord]
    def __init__(self, rounds: _Optional[_Iterable[_Union[RoundRecord, _Mapping]]] = ...) -> None: ...
