package dev.latchkey.server.goods.subscriptions;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.goods.licenses.accounts.LicenseAccountResolver;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.goods.subscriptions.model.Mandate;
import dev.latchkey.server.goods.subscriptions.model.Subscription;
import dev.latchkey.server.goods.subscriptions.model.SubscriptionSchedule;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.catalog.Plan;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mail for each payment, and those about a subscription's end. */
@Singleton
final class SubscriptionMail {
  /** The link's page lists them all. */
  private static final int MAX_DEVICES_LISTED = 20;

  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final PlanFormatter words;
  private final Site site;
  private final LicenseLinks links;
  private final LicenseAccountResolver licenseAccounts;

  SubscriptionMail(
      ShortMailComposer notes,
      Outbox outbox,
      PlanFormatter words,
      Site site,
      LicenseLinks links,
      LicenseAccountResolver licenseAccounts) {
    this.notes = notes;
    this.outbox = outbox;
    this.words = words;
    this.site = site;
    this.links = links;
    this.licenseAccounts = licenseAccounts;
  }

  /** If {@code exposed}, it lists the license's devices and offers to replace its code. */
  MailContent receipt(
      Order order,
      SubscriptionSchedule schedule,
      License license,
      @Nullable ActivationCode code,
      boolean exposed) {
    Texts texts = new Texts(order.lang());
    List<String> more = new ArrayList<>();
    more.add(String.join(" · ", words.of((Plan) order.product().goods(), texts)));
    schedule.subscription().timeline().stretches().stream()
        .skip(1)
        .filter(stretch -> stretch.runsOn().order().equals(order.no()))
        .filter(
            stretch ->
                !stretch.runsOn().equals(schedule.subscription().timeline().current().runsOn()))
        .findFirst()
        .ifPresent(
            queued ->
                more.add(
                    texts.get(
                        "subscription.mail.starts",
                        LocalDate.ofInstant(queued.start(), schedule.zone()))));
    more.add(texts.get("subscription.mail.through", schedule.through()));
    if (schedule.renewsItself()) {
      more.add(texts.get("subscription.mail.automatic"));
    }
    if (code != null
        && !order.product().goods().credits().isEmpty()
        && licenseAccounts.find(license).map(Account::isNameless).orElse(true)) {
      more.add(texts.get("subscription.mail.join", site.url("/portal").toString()));
    }
    more.add(texts.get("mail.order", order.no().value()));
    if (exposed) {
      more.add(texts.get("subscription.mail.exposed"));
      more.addAll(replacementOffer(license, texts));
    }
    return notes.write(
        new ShortMailComposer.Note(
            MailType.PLAN,
            texts,
            texts.get("subscription.mail.subject", texts.of(order.product().name())),
            texts.get(code == null ? "subscription.mail.no_code" : "subscription.mail.code"),
            code == null ? null : code.text(),
            more,
            exposed ? replacementLink(license, texts) : MailLink.toPortal(site, texts)));
  }

  /** Once for each end that the subscription has had. */
  void remind(SubscriptionSchedule schedule, SubscriptionSchedule.Reminder reminder, Email to) {
    Subscription subscription = schedule.subscription();
    String key =
        switch (reminder) {
          case WEEK_BEFORE, DAY_BEFORE -> "subscription.ending";
          case GRACE -> "subscription.in_grace";
          case ENDED -> "subscription.over";
        };
    Texts texts = new Texts(subscription.lang());
    tell(
        subscription,
        schedule.through() + "-" + EnumNames.name(reminder),
        to,
        note(
            MailType.PLAN_REMINDER,
            subscription,
            key,
            List.of(
                schedule.through(),
                requireNonNullElse(schedule.graceThrough(), schedule.through())),
            List.of(texts.get("subscription.mail.renew"))));
  }

  /** Once for each end, however often the gateway tries. */
  void renewalFailed(SubscriptionSchedule schedule, Email to) {
    Subscription subscription = schedule.subscription();
    LocalDate lastDay = requireNonNullElse(schedule.graceThrough(), schedule.through());
    tell(
        subscription,
        schedule.through() + "-failed",
        to,
        note(
            MailType.PLAN_PROBLEM,
            subscription,
            "subscription.failed",
            List.of(lastDay),
            List.of()));
  }

  /** Once for each agreement. */
  void cancelAtAppStore(Subscription subscription, Mandate mandate, Email to) {
    tell(
        subscription,
        mandate.agreement().key(),
        to,
        note(MailType.PLAN_PROBLEM, subscription, "subscription.at_store", List.of(), List.of()));
  }

  /** Once for each subscription. */
  void firstBuyerRefunded(Subscription subscription, License license) {
    Texts texts = new Texts(subscription.lang());
    tell(
        subscription,
        "first-refunded",
        license.owner(),
        new ShortMailComposer.Note(
            MailType.PLAN_PROBLEM,
            texts,
            texts.get(
                "subscription.first_refunded.subject", texts.of(license.purchase().productName())),
            texts.get("subscription.first_refunded.intro"),
            null,
            replacementOffer(license, texts),
            replacementLink(license, texts)));
  }

  private MailLink replacementLink(License license, Texts texts) {
    return new MailLink(
        texts.get("replace.title"), links.url(LicenseLinks.Kind.REPLACEMENT, license));
  }

  private static List<String> replacementOffer(License license, Texts texts) {
    List<String> lines = new ArrayList<>();
    int devices = license.seats().size();
    lines.add(
        devices == 0
            ? texts.get("subscription.mail.no_devices")
            : texts.get("subscription.mail.devices", devices));
    license.seats().stream()
        .limit(MAX_DEVICES_LISTED)
        .forEach(seat -> lines.add("· " + seat.label()));
    lines.add(texts.get("subscription.mail.replace"));
    return lines;
  }

  private void tell(
      Subscription subscription, String cause, Email to, ShortMailComposer.Note note) {
    outbox.enqueue(
        subscription.id().value() + "-" + cause,
        subscription.license().value(),
        to,
        notes.write(note));
  }

  /** The key's messages get the plan's name, and then the days. */
  private ShortMailComposer.Note note(
      MailType type,
      Subscription subscription,
      String key,
      List<LocalDate> days,
      List<String> more) {
    Texts texts = new Texts(subscription.lang());
    List<Object> facts = new ArrayList<>(days);
    facts.add(0, texts.of(subscription.timeline().current().runsOn().product().name()));
    return new ShortMailComposer.Note(
        type,
        texts,
        texts.format(key + ".subject", facts),
        texts.format(key + ".intro", facts),
        null,
        more,
        MailLink.toPortal(site, texts));
  }
}
