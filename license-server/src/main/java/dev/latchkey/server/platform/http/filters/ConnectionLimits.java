package dev.latchkey.server.platform.http.filters;

import io.netty.channel.ChannelPipeline;
import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Bounds what one connection can hold, on every route, also those outside the REST layer. */
@Singleton
final class ConnectionLimits implements HttpServerOptionsCustomizer {
  private final PendingTransfers transfers;

  ConnectionLimits(PendingTransfers transfers) {
    this.transfers = transfers;
  }

  /** With HTTP/2, one connection could stall a hundred requests at once. */
  @Override
  public void customizeHttpServer(HttpServerOptions options) {
    options.setHttp2ClearTextEnabled(false);
  }

  void install(@Observes Filters filters) {
    filters.register(this::watch, PreRoutingFilter.PRIORITY + 1);
  }

  /** Quarkus has no hook for a new connection, so this happens at its first request. */
  private void watch(RoutingContext http) {
    var vertx = ((ConnectionBase) http.request().connection()).channelHandlerContext();
    ChannelPipeline pipeline = vertx.pipeline();
    if (!vertx.isRemoved() && pipeline.get(UnreadReplies.class) == null) {
      pipeline.addBefore(vertx.name(), null, new PipeliningLimit());
      pipeline.addBefore(vertx.name(), null, new UnreadReplies(transfers));
    }
    http.next();
  }
}
