package dev.latchkey.controls;

import dev.latchkey.client.Order;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Shop;
import java.time.Duration;
import java.util.function.BiConsumer;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Asks whether an order is paid, again and again for as long as its pane is on screen. */
final class PaymentWatch {
  private static final Duration INTERVAL = Duration.ofSeconds(2);
  private static final Duration TRANSFER_INTERVAL = Duration.ofMinutes(1);

  private final LicenseModel model;
  private final Shop shop;
  private final BiConsumer<Order, Outcome<Shop.Payment>> onAnswer;
  private final PauseTransition next = new PauseTransition();
  private final ObservableValue<Boolean> onScreen;
  private @Nullable Order watched;

  PaymentWatch(
      Node pane, LicenseModel model, Shop shop, BiConsumer<Order, Outcome<Shop.Payment>> onAnswer) {
    this.model = model;
    this.shop = shop;
    this.onAnswer = onAnswer;
    this.onScreen = ControlFactory.ofWindow(pane, Window::showingProperty);
    next.setOnFinished(event -> ask());
    onScreen.addListener((showing, before, after) -> askAfter(INTERVAL));
  }

  void start(Order order) {
    watched = order;
    ask();
  }

  void stop() {
    watched = null;
  }

  private void ask() {
    if (watched != null && onScreen.getValue()) {
      model.quietly(latchkey -> shop.checkPayment(), this::answered);
    }
  }

  private void answered(Outcome<Shop.Payment> outcome) {
    Order order = watched;
    if (order == null) {
      return;
    }
    Duration pause = order.transfer().isPresent() ? TRANSFER_INTERVAL : INTERVAL;
    if (outcome instanceof Outcome.Failure<Shop.Payment> failure) {
      pause = pause.plus(failure.problem().retryAfter().orElse(Duration.ZERO));
    }
    onAnswer.accept(order, outcome);
    askAfter(pause);
  }

  private void askAfter(Duration pause) {
    next.setDuration(javafx.util.Duration.millis((double) pause.toMillis()));
    next.playFromStart();
  }
}
