package dev.latchkey.server.platform.http.filters;

import io.netty.channel.Channel;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.io.IOException;
import java.io.OutputStream;
import org.jboss.resteasy.reactive.PathPart;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/**
 * Collects a reply's whole body before any of it is sent. No thread then waits for a slow reader,
 * and a reply that fails half-way becomes an error instead of a short file.
 */
@Singleton
final class ReplyBodyFilter {
  private static final int IN_MEMORY = 64 * 1_024;

  private final PendingTransfers transfers;

  ReplyBodyFilter(PendingTransfers transfers) {
    this.transfers = transfers;
  }

  @ServerResponseFilter
  void collect(
      ContainerResponseContext reply,
      RoutingContext http,
      ResteasyReactiveContainerRequestContext rest) {
    // A file is whole already, and is sent from where it is.
    if (reply.hasEntity() && !(reply.getEntity() instanceof PathPart)) {
      Body body = new Body(http);
      rest.getServerRequestContext()
          .registerCompletionCallback(failure -> body.discardUnlessSent());
      reply.setEntityStream(body);
    }
  }

  private final class Body extends OutputStream {
    private final RoutingContext http;
    private final Spool spool = new Spool(IN_MEMORY);
    private boolean sent;

    Body(RoutingContext http) {
      this.http = http;
    }

    @Override
    public void write(int one) {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      try {
        spool.append(bytes, offset, length);
      } catch (IOException e) {
        throw Spool.unavailable(e);
      }
    }

    @Override
    public void close() throws IOException {
      HttpServerResponse response = http.response();
      if (sent || response.ended() || response.closed()) {
        return;
      }
      Future<Void> sending = spool.sendAs(response);
      sent = true;
      Channel client = PendingTransfers.channelOf(http);
      transfers.spooled.note(client, spool.size());
      var unused =
          sending.onComplete(
              ignored -> {
                transfers.spooled.forget(client);
                spool.discard();
              });
    }

    void discardUnlessSent() {
      if (!sent) {
        spool.discard();
      }
    }
  }
}
