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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a signed-in buyer sees; {@code name} is the account's address or number, and {@code
 * licenseCount} includes the licenses that are not shown.
 */
public record Purchases(
    String name,
    List<Subscribed> plans,
    List<Credits> credits,
    List<Owned> licenses,
    int licenseCount,
    List<Work> jobs,
    Slice<Paid> orders,
    ZoneId zone) {
  /** A balance, how it came about, and a pack that adds to it if one is on sale. */
  public record Credits(WalletView wallet, BalanceTrend trend, @Nullable ProductId pack) {
    /** The shop may know many units that this buyer has nothing to do with. */
    public boolean isUsed() {
      return trend.highest() > 0 || wallet.unlimited();
    }
  }

  /**
   * A subscription, and what its button can sell.
   *
   * @param view its state
   * @param lastPlan the name of the plan that a renewal would continue
   * @param renewal that plan; null when it is off sale
   * @param others whether the shop lists any plan of its app
   */
  public record Subscribed(
      SubscriptionView view, String lastPlan, @Nullable ProductId renewal, boolean others) {}

  /** An order, where its 发票 stands if it has one, and whether one can be asked for. */
  public record Paid(
      OrderView order, int quantity, @Nullable String invoice, boolean invoiceOffered) {}

  /** A change that a license can buy, and where. */
  public record Change(String name, String path) {}

  /** A job, without its result: that is on its order's page. */
  public record Work(OrderView order, JobPanel job) {}

  /**
   * A license, whose credits its devices spend, and where to replace a code that a stranger may
   * have. It is {@code managed} unless another address owns it, and {@code nextRelease} is set
   * while no seat can be freed.
   */
  public record Owned(
      LicenseView view,
      Reach reach,
      @Nullable String replacePath,
      @Nullable String downloadPath,
      boolean team,
      boolean managed,
      @Nullable String nextRelease,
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
    return plans.isEmpty()
        && usedCredits().isEmpty()
        && licenses.isEmpty()
        && orders.items().isEmpty();
  }

  public List<Credits> usedCredits() {
    return credits.stream().filter(Credits::isUsed).toList();
  }

  public List<Credits> unusedCredits() {
    return credits.stream().filter(each -> !each.isUsed()).toList();
  }

  /** Of the cards that can show an error. */
  List<String> ids() {
    return Stream.concat(
            plans.stream().map(plan -> plan.view().id()),
            licenses.stream().map(owned -> owned.view().id()))
        .toList();
  }

  public LocalDate day(Instant instant) {
    return LocalDate.ofInstant(instant, zone);
  }
}
