package io.pickmix.rpc;

import com.google.protobuf.Message;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.pickmix.access.Grant;
import io.pickmix.metrics.CallMeters;
import io.pickmix.v1.CancelDecisionRequest;
import io.pickmix.v1.CancelDecisionResponse;
import io.pickmix.v1.CreateLearnerRequest;
import io.pickmix.v1.CreateLearnerResponse;
import io.pickmix.v1.DecideRequest;
import io.pickmix.v1.DecideResponse;
import io.pickmix.v1.DeleteLearnerRequest;
import io.pickmix.v1.DeleteLearnerResponse;
import io.pickmix.v1.ExportRoundsRequest;
import io.pickmix.v1.ExportRoundsResponse;
import io.pickmix.v1.Failure;
import io.pickmix.v1.ForecastRequest;
import io.pickmix.v1.ForecastResponse;
import io.pickmix.v1.GetLearnerRequest;
import io.pickmix.v1.GetLearnerResponse;
import io.pickmix.v1.ImportHistoryRequest;
import io.pickmix.v1.ImportHistoryResponse;
import io.pickmix.v1.ListLearnersRequest;
import io.pickmix.v1.ListLearnersResponse;
import io.pickmix.v1.ListPendingDecisionsRequest;
import io.pickmix.v1.ListPendingDecisionsResponse;
import io.pickmix.v1.ObserveRequest;
import io.pickmix.v1.ObserveResponse;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.StreamRoundsRequest;
import io.pickmix.v1.StreamRoundsResponse;
import io.pickmix.v1.UpdateLearnerRequest;
import io.pickmix.v1.UpdateLearnerResponse;
import io.pickmix.wire.Refusal;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Binds {@link Optimizer} to gRPC. */
final class OptimizerService extends OptimizerServiceGrpc.OptimizerServiceImplBase {
  private final Optimizer optimizer;
  private final CallMeters meters;
  private final Set<StreamCall> streams = ConcurrentHashMap.newKeySet();
  private volatile boolean draining;

  OptimizerService(Optimizer optimizer, CallMeters meters) {
    this.optimizer = optimizer;
    this.meters = meters;
  }

  /**
   * Ends each stream of rounds once it has answered what it took, since none would end by itself.
   */
  void drainStreams() {
    draining = true;
    streams.forEach(StreamCall::drain);
  }

  @Override
  public void createLearner(
      CreateLearnerRequest request, StreamObserver<CreateLearnerResponse> out) {
    unary(
        request,
        optimizer::create,
        learner -> CreateLearnerResponse.newBuilder().setLearner(learner).build(),
        out);
  }

  @Override
  public void getLearner(GetLearnerRequest request, StreamObserver<GetLearnerResponse> out) {
    unary(
        request,
        optimizer::get,
        learner -> GetLearnerResponse.newBuilder().setLearner(learner).build(),
        out);
  }

  @Override
  public void listLearners(ListLearnersRequest request, StreamObserver<ListLearnersResponse> out) {
    unary(request, optimizer::list, Function.identity(), out);
  }

  @Override
  public void updateLearner(
      UpdateLearnerRequest request, StreamObserver<UpdateLearnerResponse> out) {
    unary(
        request,
        optimizer::update,
        learner -> UpdateLearnerResponse.newBuilder().setLearner(learner).build(),
        out);
  }

  @Override
  public void deleteLearner(
      DeleteLearnerRequest request, StreamObserver<DeleteLearnerResponse> out) {
    unary(
        request,
        (grant, delete) -> optimizer.delete(grant, delete.getName()),
        done -> DeleteLearnerResponse.getDefaultInstance(),
        out);
  }

  @Override
  public void cancelDecision(
      CancelDecisionRequest request, StreamObserver<CancelDecisionResponse> out) {
    unary(request, optimizer::cancel, Function.identity(), out);
  }

  @Override
  public void importHistory(
      ImportHistoryRequest request, StreamObserver<ImportHistoryResponse> out) {
    unary(request, optimizer::importHistory, Function.identity(), out);
  }

  @Override
  public void forecast(ForecastRequest request, StreamObserver<ForecastResponse> out) {
    unary(request, optimizer::forecast, Function.identity(), out);
  }

  @Override
  public void listPendingDecisions(
      ListPendingDecisionsRequest request, StreamObserver<ListPendingDecisionsResponse> out) {
    unary(request, optimizer::listPending, Function.identity(), out);
  }

  @Override
  public void decide(DecideRequest request, StreamObserver<DecideResponse> out) {
    var round = StreamRoundsRequest.newBuilder().setDecide(request).build();
    unary(request, (grant, decide) -> play(grant, round), StreamRoundsResponse::getDecide, out);
  }

  @Override
  public void observe(ObserveRequest request, StreamObserver<ObserveResponse> out) {
    var round = StreamRoundsRequest.newBuilder().setObserve(request).build();
    unary(request, (grant, observe) -> play(grant, round), StreamRoundsResponse::getObserve, out);
  }

  @Override
  public StreamObserver<StreamRoundsRequest> streamRounds(
      StreamObserver<StreamRoundsResponse> out) {
    var call = (ServerCallStreamObserver<StreamRoundsResponse>) out;
    StreamCall stream = new StreamCall(optimizer, Authentication.grant(), meters, call);
    streams.add(stream);
    call.setOnCloseHandler(() -> streams.remove(stream));
    call.setOnCancelHandler(() -> streams.remove(stream));
    stream.start();
    if (draining) {
      stream.drain(); // Its client had not yet heard that the server is going away.
    }
    return stream;
  }

  @Override
  public void exportRounds(ExportRoundsRequest request, StreamObserver<ExportRoundsResponse> out) {
    var call = (ServerCallStreamObserver<ExportRoundsResponse>) out;
    new ExportCall(optimizer, Authentication.grant(), request, call, thrown -> fail(call, thrown))
        .start();
  }

  private CompletableFuture<StreamRoundsResponse> play(Grant grant, StreamRoundsRequest round) {
    long start = System.nanoTime();
    CompletableFuture<StreamRoundsResponse> result = new CompletableFuture<>();
    optimizer.play(
        grant,
        round,
        response -> {
          if (response.hasFailure()) {
            result.completeExceptionally(new Refusal(response.getFailure()));
          } else {
            meters.answered(response, System.nanoTime() - start);
            result.complete(response);
          }
        });
    return result;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback answers a failure too.
  private <Q extends Message, T, R> void unary(
      Q request,
      BiFunction<Grant, Q, CompletableFuture<? extends T>> call,
      Function<T, R> toResponse,
      StreamObserver<R> out) {
    // With a handler set, answering a call that its client has given up on is not an error.
    ((ServerCallStreamObserver<R>) out).setOnCancelHandler(() -> {});
    try {
      KnownFields.check(request);
      call.apply(Authentication.grant(), request)
          .whenComplete(
              (result, thrown) -> {
                if (thrown != null) {
                  fail(out, thrown);
                } else {
                  out.onNext(toResponse.apply(result));
                  out.onCompleted();
                }
              });
    } catch (RuntimeException e) {
      fail(out, e);
    }
  }

  private void fail(StreamObserver<?> out, Throwable thrown) {
    Failure failure = Statuses.failure(thrown);
    meters.failed(failure);
    out.onError(Statuses.exception(failure));
  }
}
