package dev.latchkey.server.backoffice.mail;

import dev.latchkey.server.goods.licenses.issuing.LicenseMailComposer;
import dev.latchkey.server.goods.licenses.reminders.ReminderMailComposer;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.accounts.OneTimeCodeService;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailDraft;
import dev.latchkey.server.services.mail.MailFrame;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import dev.latchkey.server.services.mail.wording.MailWords;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Each kind of mail about an invented order, from the templates and messages of the real one. */
@Singleton
final class MailSamples {
  private static final String CODE = "XXXX-XXXX-XXXX-XXXX";
  private static final String ORDER = "12345678901234567890";
  private static final String ADDRESS = "buyer@example.com";
  private static final String AMOUNT = "¥99.00";
  private static final Set<MailType> WITH_RECEIPT =
      Set.of(
          MailType.LICENSE,
          MailType.GIFT_SENT,
          MailType.CHANGE,
          MailType.CREDITS,
          MailType.PLAN,
          MailType.JOB_PAID);

  private final MailFrame frame;
  private final ShortMailComposer notes;
  private final LicenseMailComposer codes;
  private final ReminderMailComposer reminders;
  private final Vendor vendor;
  private final Site site;
  private final Clock clock;

  MailSamples(
      MailFrame frame,
      ShortMailComposer notes,
      LicenseMailComposer codes,
      ReminderMailComposer reminders,
      Vendor vendor,
      Site site,
      Clock clock) {
    this.frame = frame;
    this.notes = notes;
    this.codes = codes;
    this.reminders = reminders;
    this.vendor = vendor;
    this.site = site;
    this.clock = clock;
  }

  MailContent of(MailType type, Texts texts, MailWords words) {
    MailContent mail = frame.around(new Sample(type, texts).draft(), words);

    return WITH_RECEIPT.contains(type)
        ? mail.withLink(
            texts.get("receipt.link"), site.url(ReceiptLinks.pathOf(new OrderNo(ORDER))))
        : mail;
  }

  private final class Sample {
    private final MailType type;
    private final Texts t;
    private final String product;
    private final String order;
    private final LocalDate day = vendor.dayOf(clock.instant()).plusDays(7);

    Sample(MailType type, Texts t) {
      this.type = type;
      this.t = t;
      this.product = t.get("mail.sample.product");
      this.order = t.get("mail.order", ORDER);
    }

    MailDraft draft() {
      MailLink portal = MailLink.toPortal(site, t);
      String file = t.get("mail.sample.file");
      String pack = t.get("mail.sample.pack");

      return switch (type) {
        case LICENSE -> withCode("mail.purchase.subject", t.get("mail.purchase.intro"), null);
        case RECOVERY -> withCode("mail.recovery.subject", t.get("mail.recovery.intro"), null);
        case REPLACEMENT -> withCode("mail.replaced.subject", t.get("mail.replaced.intro"), null);
        case GIFT ->
            withCode(
                "gift.mail.subject",
                say("gift.mail.intro", ADDRESS, product),
                t.get("mail.sample.message"));
        case GIFT_SENT ->
            note(
                say("gift.sent.subject", product),
                say("gift.sent.intro", product, ADDRESS),
                null,
                null,
                say("gift.sent.wrong"),
                order);
        case CHANGE ->
            note(
                say("change.mail.done.subject", product, product),
                say("change.mail.done.intro", t.get("mail.kind.change"), product),
                null,
                null,
                say("change.same_code"),
                order);
        case CREDITS ->
            note(say("pack.mail.subject", pack), say("pack.mail.by_account"), pack, portal, order);
        case PLAN ->
            note(
                say("subscription.mail.subject", product),
                say("subscription.mail.code"),
                CODE,
                portal,
                say("subscription.mail.through", day),
                order);
        case JOB_PAID ->
            note(
                say("job.mail.paid.subject", product),
                say("job.mail.paid", file),
                null,
                link("mail.see_order"),
                order,
                say("job.mail.link"));
        case JOB_DONE ->
            note(
                say("job.mail.done.subject", product),
                say("job.mail.done", file),
                null,
                link("job.see_result"),
                order,
                say("job.mail.link"));
        case OFFER ->
            note(
                say("offer.mail.subject.link", ORDER),
                say("offer.mail.intro", product),
                AMOUNT,
                link("mail.see_order"),
                say("offer.mail.next.link", day));
        case TRANSFER ->
            note(
                say("transfer.mail.subject", ORDER),
                say("transfer.mail.intro", product, AMOUNT, day),
                ORDER,
                null,
                say("mail.sample.company"),
                say("transfer.mail.next"));
        case INVOICE ->
            note(
                say("invoice.mail.subject.issued"),
                say("invoice.mail.issued", say("mail.sample.company")),
                null,
                link("invoice.title"),
                order,
                say("invoice.mail.next.issued"));
        case REFUND ->
            note(
                say("news.refunded.subject"),
                say("news.refunded", AMOUNT),
                null,
                null,
                say("news.ended.license"),
                product,
                order);
        case PROBLEM ->
            note(
                say("news.paid_twice.subject"),
                say("news.paid_twice", AMOUNT),
                null,
                null,
                product,
                order);
        case LICENSE_REMINDER -> reminder();
        case PLAN_REMINDER ->
            note(
                say("subscription.ending.subject", product, day),
                say("subscription.ending.intro", product, day),
                null,
                portal,
                say("subscription.mail.renew"));
        case PLAN_PROBLEM ->
            note(
                say("subscription.failed.subject", product),
                say("subscription.failed.intro", product, day),
                null,
                portal);
        case SIGN_IN ->
            note(
                say("sign_in.subject"),
                say("sign_in.intro"),
                "12345678",
                null,
                say("sign_in.advice", OneTimeCodeService.LIFETIME.toMinutes()));
      };
    }

    private MailDraft withCode(String subject, String intro, @Nullable String message) {
      LicenseMailComposer.Item item =
          new LicenseMailComposer.Item(
              product,
              List.of(CODE),
              t.count("terms.seats", 2) + " · " + t.get("terms.perpetual"),
              message == null ? ORDER : null,
              site.url(LicenseLinks.DOWNLOAD_PATH));

      return codes.draft(
          type,
          say(subject, vendor.name(), product),
          new LicenseMailComposer.Content(t, intro, message, List.of(item)));
    }

    private MailDraft reminder() {
      ReminderMailComposer.Item item =
          new ReminderMailComposer.Item(
              say("reminder.license", product, "XXXX"), say("reminder.renew"), site.url("/"));

      return reminders.draft(
          say("reminder.term.one.subject", vendor.name(), product, day),
          new ReminderMailComposer.Content(
              t, say("reminder.term.one.intro", vendor.name(), product, day), List.of(item)),
          site.url(LicenseLinks.REMINDERS_PATH));
    }

    private MailDraft note(
        String subject,
        String intro,
        @Nullable String highlight,
        @Nullable MailLink link,
        String... more) {
      return notes.draft(
          new ShortMailComposer.Note(type, t, subject, intro, highlight, List.of(more), link));
    }

    private MailLink link(String label) {
      return new MailLink(t.get(label), site.url("/orders/" + ORDER));
    }

    private String say(String key, Object... arguments) {
      return t.format(key, List.of(arguments));
    }
  }
}
