package dev.latchkey.server.subscriptions;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.server.catalog.Plan;
import dev.latchkey.server.orders.Order;
import dev.latchkey.server.outbox.Letter;
import dev.latchkey.server.outbox.Notes;
import dev.latchkey.server.outbox.Outbox;
import dev.latchkey.server.values.Email;
import dev.latchkey.server.web.Site;
import dev.latchkey.server.web.Texts;
import dev.latchkey.server.web.Wire;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mail for each payment, and those about a subscription's end. */
@Singleton
final class SubscriptionMail {
  private final Notes notes;
  private final Outbox outbox;
  private final PlansInWords words;
  private final Site site;

  SubscriptionMail(Notes notes, Outbox outbox, PlansInWords words, Site site) {
    this.notes = notes;
    this.outbox = outbox;
    this.words = words;
    this.site = site;
  }

  Letter receipt(Order order, Schedule schedule, @Nullable ActivationCode code) {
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
    more.add(texts.get("mail.order", order.no().value()));
    return notes.write(
        new Notes.Note(
            texts,
            texts.get("subscription.mail.subject", texts.of(order.product().name())),
            texts.get(code == null ? "subscription.mail.no_code" : "subscription.mail.code"),
            code == null ? null : code.text(),
            more,
            site.url("/portal")));
  }

  /** Once for each end that the subscription has had. */
  void remind(Schedule schedule, Schedule.Reminder reminder, Email to) {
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
        schedule.through() + "-" + Wire.name(reminder),
        to,
        note(
            subscription,
            key,
            List.of(
                schedule.through(),
                requireNonNullElse(schedule.graceThrough(), schedule.through())),
            null,
            List.of(texts.get("subscription.mail.renew"))));
  }

  /** Once for each end, however often the gateway tries. */
  void renewalFailed(Schedule schedule, Email to) {
    Subscription subscription = schedule.subscription();
    LocalDate lastDay = requireNonNullElse(schedule.graceThrough(), schedule.through());
    tell(
        subscription,
        schedule.through() + "-failed",
        to,
        note(subscription, "subscription.failed", List.of(lastDay), null, List.of()));
  }

  /** Once for each agreement. */
  void cancelAtStore(Subscription subscription, Mandate mandate, Email to) {
    tell(
        subscription,
        mandate.agreement().key(),
        to,
        note(subscription, "subscription.at_store", List.of(), null, List.of()));
  }

  /** Once, when its first order turns out to be somebody else's. */
  void codeReplaced(Subscription subscription, ActivationCode code, Email to) {
    tell(
        subscription,
        "new-code",
        to,
        note(subscription, "subscription.new_code", List.of(), code.text(), List.of()));
  }

  private void tell(Subscription subscription, String cause, Email to, Notes.Note note) {
    outbox.enqueue(
        subscription.id().value() + "-" + cause,
        subscription.license().value(),
        to,
        notes.write(note));
  }

  /** The key's messages get the plan's name, and then the days. */
  private Notes.Note note(
      Subscription subscription,
      String key,
      List<LocalDate> days,
      @Nullable String code,
      List<String> more) {
    Texts texts = new Texts(subscription.lang());
    List<Object> facts = new ArrayList<>(days);
    facts.add(0, texts.of(subscription.timeline().current().runsOn().product().name()));
    return new Notes.Note(
        texts,
        texts.format(key + ".subject", facts),
        texts.format(key + ".intro", facts),
        code,
        more,
        site.url("/portal"));
  }
}
