package dev.latchkey.server.ui.portal;

import dev.latchkey.server.goods.credits.spending.BalanceTrend;
import dev.latchkey.server.goods.credits.wallet.WalletView;
import dev.latchkey.server.goods.licenses.api.LicenseView;
import dev.latchkey.server.goods.subscriptions.SubscriptionView;
import dev.latchkey.server.sales.catalog.ProductId;
import dev.latchkey.server.sales.orders.api.OrderView;
import dev.latchkey.server.ui.shop.views.JobPanel;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a signed-in buyer sees; {@code name} is the account's address or number, and {@code
 * licenseCount} includes the licenses that are not shown.
 */
public record Purchases(
    String name,
    List<SubscriptionView> plans,
    List<Credits> credits,
    List<Owned> licenses,
    int licenseCount,
    List<Work> jobs,
    Slice<Paid> orders,
    ZoneId zone) {
  /** A balance, how it came about, and a pack that adds to it if one is on sale. */
  public record Credits(WalletView wallet, BalanceTrend trend, @Nullable ProductId pack) {}

  /** An order, where its 发票 stands if it has one, and whether one can be asked for. */
  public record Paid(
      OrderView order, int quantity, @Nullable String invoice, boolean invoiceOffered) {}

  /** A change that a license can buy, and where. */
  public record Change(String name, String path) {}

  /** A job, without its result: that is on its order's page. */
  public record Work(OrderView order, JobPanel job) {}

  /**
   * A license, whose credits its devices spend, and where to replace a code that a stranger may
   * have.
   */
  public record Owned(
      LicenseView view,
      Reach reach,
      @Nullable String replacePath,
      @Nullable String downloadPath,
      boolean team,
      List<Change> changes) {
    private static final int LISTED_DEVICES = 5;

    /** More are on the license's own page. */
    public boolean listsDevices() {
      return view.devices().size() <= LISTED_DEVICES;
    }

    public boolean sharesBalance() {
      return reach == Reach.THIS_ACCOUNT;
    }

    public boolean couldShareBalance() {
      return reach == Reach.NAMELESS;
    }
  }

  /** The account that a license reaches. */
  public enum Reach {
    THIS_ACCOUNT,
    NAMELESS,
    /** Somebody else's, or the shop has no credits. */
    NONE_TO_SHOW
  }

  public boolean isEmpty() {
    return plans.isEmpty() && credits.isEmpty() && licenses.isEmpty() && orders.items().isEmpty();
  }

  public LocalDate day(Instant instant) {
    return LocalDate.ofInstant(instant, zone);
  }
}
