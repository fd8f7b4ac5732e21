package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.work.BackgroundTasks;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.CodeSender;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.accounts.OneTimeCodeService;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.ui.layout.BuyerSessions;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Sends sign-in codes, to customers only, and tells the asker nothing. */
@Singleton
final class SignInCodeService {
  private final BuyerSessions buyers;
  private final CodeSender sender;
  private final AccountRepository accounts;
  private final OrderRepository orders;
  private final LicenseRepository licenses;
  private final BackgroundTasks tasks;

  SignInCodeService(
      BuyerSessions buyers,
      CodeSender sender,
      AccountRepository accounts,
      OrderRepository orders,
      LicenseRepository licenses,
      BackgroundTasks tasks) {
    this.buyers = buyers;
    this.sender = sender;
    this.accounts = accounts;
    this.orders = orders;
    this.licenses = licenses;
    this.tasks = tasks;
  }

  void send(String typed, RoutingContext request) {
    Handle handle =
        sender.reachesPhones() ? addressOrNumber(typed) : Handle.of(Fields.email(typed));
    OneTimeCodeService.Code code = buyers.challenge(handle, request);
    Texts texts = Texts.of(request);
    // Off the request's path, or its duration and its failures would show who is a customer.
    tasks.run(
        () -> {
          if (accounts.find(handle).isPresent()
              || handle.email().filter(this::hasBought).isPresent()) {
            sender.send(handle, code, texts);
          }
        });
  }

  private boolean hasBought(Email email) {
    return !orders.of(email).isEmpty() || !licenses.ownedBy(email, 1).isEmpty();
  }

  private static Handle addressOrNumber(String typed) {
    try {
      return Handle.typed(typed);
    } catch (Refusal neither) {
      throw Refusal.invalid("email_or_phone");
    }
  }
}
