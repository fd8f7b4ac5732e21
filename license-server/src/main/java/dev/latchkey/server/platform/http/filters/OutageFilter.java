package dev.latchkey.server.platform.http.filters;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.StoreAvailability;
import dev.latchkey.server.platform.store.StoreAvailability.State;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Keeps requests off the worker threads while there is no database for them. */
@Singleton
final class OutageFilter {
  static final int RETRY_AFTER_SECONDS = 5;

  private static final int LOOK_GAP_MILLIS = 50;

  private final StoreAvailability store;

  OutageFilter(StoreAvailability store) {
    this.store = store;
  }

  void install(@Observes Filters filters) {
    filters.register(this::holdWhileExpected, PreRoutingFilter.PRIORITY - 2);
  }

  /** The logo and the colours are spared, since the page that shows the refusal has them. */
  void refuseIfDown(RoutingContext request) {
    String path = request.request().path();
    if (store.state() == State.DOWN && !path.equals("/logo") && !path.startsWith("/accent/")) {
      throw new Refusal(ErrorCode.STORE_UNAVAILABLE);
    }
  }

  /** Health checks and metrics are answered at once. */
  private void holdWhileExpected(RoutingContext request) {
    if (store.state() != State.EXPECTED || request.request().path().startsWith("/q/")) {
      request.next();
    } else if (!request.response().closed()) {
      request.vertx().setTimer(LOOK_GAP_MILLIS, timer -> holdWhileExpected(request));
    }
  }
}
