package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.tokens.LicenseLinks;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.model.Gift;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailDraft;
import dev.latchkey.server.services.mail.MailFrame;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the mails that carry codes. */
@Singleton
public final class LicenseMailComposer {
  private final Template html;
  private final Template text;
  private final LicenseRepository licenses;
  private final LicenseLinks links;
  private final ShortMailComposer notes;
  private final MailFrame frame;
  private final Vendor vendor;
  private final Site site;

  LicenseMailComposer(
      @Location("goods/licenses/issuing/codes-rich.html") Template html,
      @Location("goods/licenses/issuing/codes-plain.txt") Template text,
      LicenseRepository licenses,
      LicenseLinks links,
      ShortMailComposer notes,
      MailFrame frame,
      Vendor vendor,
      Site site) {
    this.html = html;
    this.text = text;
    this.licenses = licenses;
    this.links = links;
    this.notes = notes;
    this.frame = frame;
    this.vendor = vendor;
    this.site = site;
  }

  /** What the templates show. */
  public record Content(Texts t, String intro, @Nullable String message, List<Item> items) {}

  /** Codes that are alike in all else. */
  public record Item(
      String product,
      List<String> codes,
      String terms,
      @Nullable String orderNo,
      @Nullable URI download) {}

  private record Heading(String product, String terms, @Nullable String orderNo) {}

  MailContent purchase(List<License> bought, Lang lang) {
    Texts texts = new Texts(lang);
    String key = bought.size() == 1 ? "mail.purchase" : "mail.purchase_many";
    String subject =
        texts.format(
            key + ".subject",
            List.of(
                vendor.name(), texts.of(bought.get(0).purchase().productName()), bought.size()));

    return letter(
        MailType.LICENSE, texts, subject, texts.get(key + ".intro", bought.size()), bought);
  }

  /** For the recipient. The buyer's words stay out of the subject, and are marked as theirs. */
  MailContent gift(Order order, Gift gift, List<License> given) {
    Texts texts = new Texts(order.lang());
    String product = texts.of(order.product().name());

    return frame
        .around(
            draft(
                MailType.GIFT,
                texts.format("gift.mail.subject", List.of(vendor.name(), product)),
                new Content(
                    texts,
                    texts.format("gift.mail.intro", List.of(order.email().value(), product)),
                    gift.message(),
                    items(given, false, texts))))
        .delivering(codesOf(given));
  }

  /** For the buyer, who is not shown the code. */
  MailContent giftSent(Order order, Gift gift) {
    Texts texts = new Texts(order.lang());
    String product = texts.of(order.product().name());

    return notes.write(
        new ShortMailComposer.Note(
            MailType.GIFT_SENT,
            texts,
            texts.get("gift.sent.subject", product),
            texts.format("gift.sent.intro", List.of(product, gift.to().value())),
            null,
            List.of(texts.get("gift.sent.wrong"), texts.get("mail.order", order.no().value())),
            null));
  }

  MailContent giftTakenBack(Order order, String outcome) {
    Texts texts = new Texts(order.lang());
    String product = texts.of(order.product().name());

    return notes.write(
        new ShortMailComposer.Note(
            MailType.REFUND,
            texts,
            texts.get("gift.taken_back.subject", product),
            texts.get("gift.taken_back.intro", product),
            null,
            List.of(outcome),
            null));
  }

  MailContent replacement(License license, Lang lang) {
    Texts texts = new Texts(lang);
    String subject =
        texts.format(
            "mail.replaced.subject",
            List.of(vendor.name(), texts.of(license.purchase().productName())));
    return letter(
        MailType.REPLACEMENT, texts, subject, texts.get("mail.replaced.intro"), List.of(license));
  }

  /** {@code more} says that the address has also bought what has no code. */
  MailContent recovery(List<License> owned, boolean more, Lang lang) {
    Texts texts = new Texts(lang);

    return letter(
        MailType.RECOVERY,
        texts,
        texts.get("mail.recovery.subject", vendor.name()),
        texts.get(more ? "mail.recovery.intro_more" : "mail.recovery.intro"),
        owned);
  }

  /** For a customer who has no working code, so that they do not wait for one. */
  MailContent recoveryWithoutCodes(List<String> purchases, Lang lang) {
    Texts texts = new Texts(lang);

    return notes.write(
        new ShortMailComposer.Note(
            MailType.RECOVERY,
            texts,
            texts.get("mail.recovery.none.subject"),
            texts.get("mail.recovery.none.intro"),
            null,
            Stream.concat(purchases.stream(), Stream.of(texts.get("mail.recovery.none.next")))
                .toList(),
            MailLink.toPortal(site, texts)));
  }

  public MailDraft draft(MailType type, String subject, Content content) {
    Texts texts = content.t();

    return new MailDraft(
        type,
        texts,
        subject,
        text.data("mail", content).render(),
        html.data("mail", content).render(),
        List.of(
            new MailLink(texts.get("mail.portal"), site.url("/portal")),
            new MailLink(texts.get("mail.offline"), site.url("/offline")),
            new MailLink(texts.get("mail.recover"), site.url("/recover"))),
        null);
  }

  private MailContent letter(
      MailType type, Texts texts, String subject, String intro, List<License> listed) {
    return frame
        .around(draft(type, subject, new Content(texts, intro, null, items(listed, true, texts))))
        .delivering(codesOf(listed));
  }

  private List<String> codesOf(List<License> listed) {
    return listed.stream().map(license -> licenses.codeOf(license).text()).toList();
  }

  private List<Item> items(List<License> listed, boolean withOrders, Texts texts) {
    Map<Heading, List<License>> alike = new LinkedHashMap<>();
    for (License license : listed) {
      OrderNo order = withOrders ? license.purchase().orderNo() : null;
      Heading heading =
          new Heading(
              texts.of(license.purchase().productName()),
              String.join(" · ", TermsFormatter.of(license.terms(), license.standing(), texts)),
              order == null ? null : order.value());
      alike.computeIfAbsent(heading, first -> new ArrayList<>()).add(license);
    }

    List<Item> items = new ArrayList<>();
    alike.forEach(
        (heading, group) ->
            items.add(
                new Item(
                    heading.product(),
                    codesOf(group),
                    heading.terms(),
                    heading.orderNo(),
                    links.download(group.get(0)).orElse(null))));
    return items;
  }
}
