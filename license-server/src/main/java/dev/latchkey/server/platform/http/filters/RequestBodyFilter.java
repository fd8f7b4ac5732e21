package dev.latchkey.server.platform.http.filters;

import dev.latchkey.server.platform.errors.Refusal;
import io.netty.channel.Channel;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.impl.HttpServerRequestInternal;
import io.vertx.core.impl.ContextInternal;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/** Receives a request's whole body before its route runs, so that no thread waits for a client. */
@Singleton
final class RequestBodyFilter {
  private static final int IN_MEMORY = 8 * 1_024;

  private final PendingTransfers transfers;

  RequestBodyFilter(PendingTransfers transfers) {
    this.transfers = transfers;
  }

  /** Before the rate limit, so that stalled requests do not use up their neighbours' allowance. */
  @ServerRequestFilter(nonBlocking = true, priority = 50)
  void receiveFromAnyone(RoutingContext http, ResteasyReactiveContainerRequestContext rest) {
    BodyLimit limit = BodyLimit.of(http);
    String length = http.request().getHeader(HttpHeaders.CONTENT_LENGTH);
    if (length != null && Long.parseLong(length) > limit.bytes()) {
      throw limit.refusal();
    }
    if (!limit.needsAdmission() && limit != BodyLimit.RELEASE_FILE) {
      receive(http, rest, limit);
    }
  }

  /** After the access check, so that a stranger cannot make the server store 200 MB. */
  @ServerRequestFilter(priority = 300)
  void receiveFromStaff(RoutingContext http, ResteasyReactiveContainerRequestContext rest) {
    BodyLimit limit = BodyLimit.of(http);
    if (limit.needsAdmission()) {
      receive(http, rest, limit);
    }
  }

  private void receive(
      RoutingContext http, ResteasyReactiveContainerRequestContext rest, BodyLimit limit) {
    HttpServerRequest request = http.request();
    boolean mayHaveBody =
        request.headers().contains(HttpHeaders.CONTENT_LENGTH)
            || request.headers().contains(HttpHeaders.TRANSFER_ENCODING);
    if (mayHaveBody && http.body().buffer() == null) {
      rest.suspend();
      Reception reception = new Reception(http, rest, limit);
      ((ContextInternal) ((HttpServerRequestInternal) request).context())
          .emit(ignored -> reception.start());
    }
  }

  /** One body. Everything here runs on its connection's event loop. */
  private final class Reception {
    private final RoutingContext http;
    private final ResteasyReactiveContainerRequestContext rest;
    private final BodyLimit limit;
    private final Channel client;
    private final Spool body = new Spool(IN_MEMORY);
    private boolean over;

    Reception(RoutingContext http, ResteasyReactiveContainerRequestContext rest, BodyLimit limit) {
      this.http = http;
      this.rest = rest;
      this.limit = limit;
      client = PendingTransfers.channelOf(http);
    }

    void start() {
      HttpServerRequest request = http.request();
      rest.getServerRequestContext().registerCompletionCallback(failure -> body.discard());
      if (http.response().closed()) {
        brokenOff();
      } else if (request.isEnded()) {
        finish();
      } else {
        transfers.spooled.note(client, 0);
        request.pause().exceptionHandler(ignored -> brokenOff());
        request.handler(this::take).endHandler(ignored -> finish()).resume();
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
          http.response().writeContinue();
        }
      }
    }

    /** What comes after a refusal is dropped: many clients read no reply until they are done. */
    private void take(Buffer chunk) {
      if (over) {
        return;
      }
      if (body.size() + chunk.length() > limit.bytes()) {
        fail(limit.refusal());
        return;
      }
      try {
        // A write to the system's cache. A queue for a worker would hold the chunks in memory.
        body.append(chunk.getBytes(), 0, chunk.length());
        transfers.spooled.note(client, body.size());
      } catch (IOException e) {
        fail(Spool.unavailable(e));
      }
    }

    private void finish() {
      try {
        if (!over) {
          rest.setEntityStream(body.read());
          end();
          rest.resume();
        }
      } catch (IOException e) {
        fail(Spool.unavailable(e));
      }
    }

    private void brokenOff() {
      if (!over) {
        end();
        rest.abortWith(Response.status(Response.Status.BAD_REQUEST).build());
      }
    }

    private void fail(Refusal refusal) {
      end();
      rest.resume(refusal);
    }

    private void end() {
      over = true;
      transfers.spooled.forget(client);
    }
  }
}
