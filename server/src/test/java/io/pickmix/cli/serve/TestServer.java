package io.pickmix.cli.serve;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.pickmix.v1.OptimizerServiceGrpc;
import io.pickmix.v1.OptimizerServiceGrpc.OptimizerServiceBlockingStub;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * A real server in this process, on free ports, and in memory unless its flags name a store. A
 * learner whose spec has no seed gets a fixed one, so that no test depends on chance.
 */
public final class TestServer implements AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final RunningServer server;
  private final ManagedChannel channel;

  private TestServer(RunningServer server) {
    this.server = server;
    channel = Grpc.newChannelBuilder(address(), InsecureChannelCredentials.create()).build();
  }

  public static TestServer start(String... flags) {
    return start(InstantSource.system(), flags);
  }

  public static TestServer start(InstantSource clock, String... flags) {
    List<String> all = new ArrayList<>(List.of("--port=0", "--http-port=0", "--shards=2"));
    all.add("--max-queue-delay=10m"); // A stall of the machine is not overload.
    all.addAll(List.of(flags));
    if (all.stream().noneMatch(flag -> flag.matches("--(data-dir|store|in-memory).*"))) {
      all.add("--in-memory");
    }
    try {
      return new TestServer(
          RunningServer.start(ServeOptions.parse(all.toArray(String[]::new)), clock, () -> 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String address() {
    return server.address();
  }

  public String httpUrl() {
    return server.httpUrl();
  }

  /** Without TLS. */
  public ManagedChannel channel() {
    return channel;
  }

  /** Each call has a deadline of its own, which turns a hang into a failure. */
  public OptimizerServiceBlockingStub stub() {
    return OptimizerServiceGrpc.newBlockingStub(channel)
        .withInterceptors(
            new ClientInterceptor() {
              @Override
              public <Q, R> ClientCall<Q, R> interceptCall(
                  MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
                return next.newCall(method, options.withDeadlineAfter(2, TimeUnit.MINUTES));
              }
            });
  }

  /** A GET, with headers as name, value, name, value. */
  public HttpResponse<String> http(String path, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(httpUrl() + path));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
  }

  /** Stops the server, and leaves the channel open to see it go. */
  public void stop() {
    server.close();
  }

  @Override
  public void close() {
    channel.shutdownNow();
    server.close();
  }
}
