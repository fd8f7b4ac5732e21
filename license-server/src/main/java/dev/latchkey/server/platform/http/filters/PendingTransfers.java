package dev.latchkey.server.platform.http.filters;

import io.netty.channel.Channel;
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

  /** Bodies in a {@link Spool}. */
  final Budget spooled = new Budget(512L << 20);

  /** Replies in memory that a connection has not taken yet. */
  final Budget unsent = new Budget(32L << 20);

  static Channel channelOf(RoutingContext exchange) {
    return ((ConnectionBase) exchange.request().connection()).channel();
  }

  /** Past the pipeline, where Vert.x would first wait for the client to read what is queued. */
  static void cutOff(Channel client) {
    if (client.eventLoop().inEventLoop()) {
      client.unsafe().close(client.voidPromise());
    } else {
      client.eventLoop().execute(() -> cutOff(client));
    }
  }

  static final class Budget {
    private final long maxBytes;
    private final Map<Channel, Long> longestSilentFirst = new LinkedHashMap<>();
    private long bytes;

    Budget(long maxBytes) {
      this.maxBytes = maxBytes;
    }

    /** The client has just made progress, and now holds {@code size} bytes. */
    void note(Channel client, long size) {
      makeRoomFor(client, size).forEach(PendingTransfers::cutOff);
    }

    /** The client has just made progress. */
    synchronized void touch(Channel client) {
      Long held = longestSilentFirst.remove(client);
      if (held != null) {
        longestSilentFirst.put(client, held);
      }
    }

    synchronized void forget(Channel client) {
      Long held = longestSilentFirst.remove(client);
      bytes -= held == null ? 0 : held;
    }

    private synchronized List<Channel> makeRoomFor(Channel client, long size) {
      forget(client);
      List<Channel> dropped = new ArrayList<>();
      while (!longestSilentFirst.isEmpty()
          && (longestSilentFirst.size() >= MAX_TRANSFERS || bytes + size > maxBytes)) {
        Channel silent = longestSilentFirst.keySet().iterator().next();
        forget(silent);
        dropped.add(silent);
      }
      longestSilentFirst.put(client, size);
      bytes += size;
      return dropped;
    }
  }
}
