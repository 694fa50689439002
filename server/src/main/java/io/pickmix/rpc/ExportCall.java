package io.pickmix.rpc;

import io.grpc.stub.ServerCallStreamObserver;
import io.pickmix.access.Grant;
import io.pickmix.internal.v1.Page;
import io.pickmix.internal.v1.PageQuery;
import io.pickmix.v1.ExportRoundsRequest;
import io.pickmix.v1.ExportRoundsResponse;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One ExportRounds call. It fetches a page only when the client has room for it. */
final class ExportCall {
  private final Optimizer optimizer;
  private final Grant grant;
  private final ExportRoundsRequest request;
  private final ServerCallStreamObserver<ExportRoundsResponse> call;
  private final Consumer<Throwable> onFailure;

  /** Empty while a page is being fetched, so that only one thread at a time writes to the call. */
  private final AtomicReference<@Nullable PageQuery> next = new AtomicReference<>();

  ExportCall(
      Optimizer optimizer,
      Grant grant,
      ExportRoundsRequest request,
      ServerCallStreamObserver<ExportRoundsResponse> call,
      Consumer<Throwable> onFailure) {
    this.optimizer = optimizer;
    this.grant = grant;
    this.request = request;
    this.call = call;
    this.onFailure = onFailure;
  }

  void start() {
    call.setOnCancelHandler(() -> {});
    call.setOnReadyHandler(this::fetch);
    next.set(
        PageQuery.newBuilder()
            .setLast(request.getLast())
            .setIncludeImported(request.getIncludeImported())
            .build());
    fetch();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback answers a failure too.
  private void fetch() {
    PageQuery query = call.isReady() ? next.getAndSet(null) : null;
    if (query == null) {
      return;
    }
    try {
      KnownFields.check(request);
      optimizer
          .rounds(grant, request.getLearner(), query)
          .whenComplete(
              (page, thrown) -> {
                if (thrown != null) {
                  onFailure.accept(thrown);
                } else {
                  send(page);
                }
              });
    } catch (RuntimeException e) {
      onFailure.accept(e);
    }
  }

  private void send(Page page) {
    if (page.getRoundsCount() > 0) {
      call.onNext(ExportRoundsResponse.newBuilder().addAllRounds(page.getRoundsList()).build());
    }
    if (page.hasNext()) {
      next.set(PageQuery.newBuilder().setCursor(page.getNext()).build());
      fetch();
    } else {
      call.onCompleted();
    }
  }
}
