package dev.latchkey.server.platform.http.filters;

import io.netty.channel.ChannelPipeline;
import io.quarkus.smallrye.openapi.runtime.OpenApiConstants;
import io.quarkus.smallrye.openapi.runtime.OpenApiHandler;
import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.regex.Pattern;

/** Bounds what one connection can hold, on every route, also those outside the REST layer. */
@Singleton
final class ConnectionLimits implements HttpServerOptionsCustomizer {
  private static final Pattern OPEN_API = Pattern.compile("/q/openapi(\\.json|\\.ya?ml)?/?");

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
    // Quarkus answers on workers, which copy the document faster than the copies can be counted.
    OpenApiHandler openApi = new OpenApiHandler(OpenApiConstants.DEFAULT_DOCUMENT_NAME, false);
    filters.register(
        http -> {
          if (OPEN_API.matcher(http.normalizedPath()).matches()) {
            openApi.handle(http);
          } else {
            http.next();
          }
        },
        PreRoutingFilter.PRIORITY - 1);
  }

  /** Quarkus has no hook for a new connection, so this happens at its first request. */
  private void watch(RoutingContext http) {
    var vertx = ((ConnectionBase) http.request().connection()).channelHandlerContext();
    ChannelPipeline pipeline = vertx.pipeline();
    if (!vertx.isRemoved() && pipeline.get(UnreadReplies.class) == null) {
      pipeline.addBefore(vertx.name(), null, new PipeliningLimit());
      pipeline.addBefore(vertx.name(), null, new UnreadReplies(transfers));
    }
    if (vertx.channel().isWritable()) {
      http.next();
    } else {
      // It has not read the replies that it has.
      PendingTransfers.cutOff(vertx.channel());
    }
  }
}
