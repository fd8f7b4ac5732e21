package dev.latchkey.server.goods.licenses.reminders;

import dev.latchkey.server.goods.licenses.changes.ChangeOffers;
import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.sales.catalog.LicenseChange;
import dev.latchkey.server.sales.catalog.Product;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailDraft;
import dev.latchkey.server.services.mail.MailFrame;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.wording.MailType;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a reminder, in the language of the license's order. */
@Singleton
public final class ReminderMailComposer {
  private static final int MAX_LISTED = 20;
  private static final int CODE_END_LENGTH = 4;

  private final Template html;
  private final Template text;
  private final LicenseRepository licenses;
  private final OrderRepository orders;
  private final ChangeOffers offers;
  private final LicenseLinks links;
  private final MailFrame frame;
  private final Vendor vendor;
  private final Site site;

  ReminderMailComposer(
      @Location("goods/licenses/reminders/reminder-rich.html") Template html,
      @Location("goods/licenses/reminders/reminder-plain.txt") Template text,
      LicenseRepository licenses,
      OrderRepository orders,
      ChangeOffers offers,
      LicenseLinks links,
      MailFrame frame,
      Vendor vendor,
      Site site) {
    this.html = html;
    this.text = text;
    this.licenses = licenses;
    this.orders = orders;
    this.offers = offers;
    this.links = links;
    this.frame = frame;
    this.vendor = vendor;
    this.site = site;
  }

  /** What the templates show. */
  public record Content(Texts t, String intro, List<Item> items) {}

  /** A license, and what its owner can do. */
  public record Item(String title, String advice, URI link) {}

  MailContent write(Reminder reminder, List<License> ending, List<Product> onSale) {
    License first = ending.get(0);
    Texts texts = new Texts(languageOf(first));
    String key =
        "reminder." + EnumNames.name(reminder.ending()) + (ending.size() == 1 ? ".one" : ".many");
    List<Object> facts =
        List.of(
            vendor.name(),
            texts.of(first.purchase().productName()),
            reminder.lastDay(),
            ending.size());

    List<Item> items = new ArrayList<>();
    ending.stream()
        .limit(MAX_LISTED)
        .forEach(license -> items.add(item(license, reminder.ending(), onSale, texts)));
    if (ending.size() > MAX_LISTED) {
      items.add(
          new Item(
              texts.get("reminder.more", ending.size() - MAX_LISTED),
              texts.get("reminder.see_all"),
              site.url("/portal")));
    }

    return frame.around(
        draft(
            texts.format(key + ".subject", facts),
            new Content(texts, texts.format(key + ".intro", facts), items),
            links.url(LicenseLinks.Kind.REMINDERS, first)));
  }

  public MailDraft draft(String subject, Content content, URI stop) {
    return new MailDraft(
        MailType.LICENSE_REMINDER,
        content.t(),
        subject,
        text.data("mail", content).render(),
        html.data("mail", content).render(),
        List.of(new MailLink(content.t().get("reminder.stop"), stop)),
        stop);
  }

  private Item item(License license, Reminder.Ending ending, List<Product> onSale, Texts texts) {
    String code = licenses.codeOf(license).text();
    // An imported code can be short, and its end must not give it away.
    String end = code.substring(code.length() - Math.min(CODE_END_LENGTH, code.length() / 3));
    String title =
        texts.format("reminder.license", List.of(texts.of(license.purchase().productName()), end));
    List<Product> changes = offers.forLicense(license, onSale);

    if (changes.isEmpty()) {
      return new Item(
          title,
          texts.get("reminder.none_on_sale"),
          site.url("/?app=" + WebLink.escape(license.purchase().app().value())));
    }
    boolean renewable =
        changes.stream().anyMatch(each -> ending.isRenewedBy((LicenseChange) each.goods()));
    return new Item(
        title,
        texts.get(renewable ? "reminder.renew" : "reminder.other_changes"),
        links.url(LicenseLinks.Kind.RENEWAL, license));
  }

  /** As for its other mails, Chinese when no order tells. */
  private Lang languageOf(License license) {
    return Optional.ofNullable(license.purchase().orderNo())
        .flatMap(orders::find)
        .map(Order::lang)
        .orElse(Lang.ZH);
  }
}
