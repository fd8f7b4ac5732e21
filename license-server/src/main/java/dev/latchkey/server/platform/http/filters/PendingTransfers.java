package dev.latchkey.server.platform.http.filters;

import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Bounds the memory and disk that slow clients hold. When there are too many, the one that has been
 * silent for longest is cut off, so that a client who keeps going always finds room.
 */
@Singleton
final class PendingTransfers {
  private static final int MAX_TRANSFERS = 4_000;
  private static final long MAX_BYTES = 512L << 20;

  private final Map<RoutingContext, Long> longestSilentFirst = new LinkedHashMap<>();
  private long bytes;

  static void cutOff(RoutingContext exchange) {
    if (exchange.request().version() == HttpVersion.HTTP_2) {
      exchange.response().reset();
    } else {
      // The connection's own close() would first wait for the client to read what is queued.
      var unused =
          ((ConnectionBase) exchange.request().connection()).channelHandlerContext().close();
    }
  }

  /** The exchange has just made progress, and now holds {@code size} bytes. */
  void note(RoutingContext exchange, long size) {
    makeRoomFor(exchange, size).forEach(PendingTransfers::cutOff);
  }

  synchronized void forget(RoutingContext exchange) {
    Long held = longestSilentFirst.remove(exchange);
    bytes -= held == null ? 0 : held;
  }

  private synchronized List<RoutingContext> makeRoomFor(RoutingContext exchange, long size) {
    forget(exchange);
    List<RoutingContext> dropped = new ArrayList<>();
    while (!longestSilentFirst.isEmpty()
        && (longestSilentFirst.size() >= MAX_TRANSFERS || bytes + size > MAX_BYTES)) {
      RoutingContext silent = longestSilentFirst.keySet().iterator().next();
      forget(silent);
      dropped.add(silent);
    }
    longestSilentFirst.put(exchange, size);
    bytes += size;
    return dropped;
  }
}
