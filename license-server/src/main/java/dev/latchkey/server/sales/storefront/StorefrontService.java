package dev.latchkey.server.sales.storefront;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.Translations;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Carries out the owner's changes to the storefront, and has every server show them. */
@Singleton
public final class StorefrontService {
  private final StorefrontRepository stored;
  private final Storefront shown;
  private final ProductRepository products;
  private final Clock clock;

  StorefrontService(
      StorefrontRepository stored, Storefront shown, ProductRepository products, Clock clock) {
    this.stored = stored;
    this.shown = shown;
    this.products = products;
    this.clock = clock;
  }

  /** As it is stored now. An app exists once a product names it. */
  public AppPage appPage(AppId app) {
    return stored
        .appPage(app)
        .or(() -> products.hasApp(app) ? Optional.of(AppPage.blank(app)) : Optional.empty())
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "storefront.no_such_app"));
  }

  /** Returns what the edit replaced. */
  public Branding editBranding(UnaryOperator<Branding> edit) {
    return edit(stored::branding, old -> stored.trySave(edit.apply(old)));
  }

  /** Returns what the edit replaced. */
  public AppPage editAppPage(AppId app, UnaryOperator<AppPage> edit) {
    return edit(() -> appPage(app), old -> stored.trySave(edit.apply(old)));
  }

  /** Makes a new version, unless this text is in force already. Returns the one in force. */
  public LegalPage publish(LegalKind kind, Translations text) {
    while (true) {
      Optional<LegalPage> newest = stored.newest(kind);
      if (newest.filter(page -> !page.withdrawn() && page.text().equals(text)).isPresent()) {
        return newest.get();
      }
      int version = newest.map(page -> page.id().version()).orElse(0) + 1;
      LegalPage next = new LegalPage(LegalPageId.of(kind, version), text, clock.instant(), false);
      if (stored.tryAdd(next)) {
        shown.changed();
        return next;
      }
    }
  }

  /** Takes the page out of the shop. Its versions stay at their addresses. */
  public void withdraw(LegalPage page) {
    stored.withdraw(page.id());
    shown.changed();
  }

  private <T> T edit(Supplier<T> read, Predicate<T> tryReplace) {
    T old = read.get();
    while (!tryReplace.test(old)) {
      old = read.get();
    }
    shown.changed();
    return old;
  }
}
