package dev.latchkey.server.goods.licenses.issuing;

import dev.latchkey.server.goods.licenses.repository.LicenseRepository;
import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Vendor;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.services.mail.MailContent;
import io.quarkus.qute.Location;
import io.quarkus.qute.Template;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the mails that carry codes. */
@Singleton
final class LicenseMailComposer {
  private final Template html;
  private final Template text;
  private final LicenseRepository licenses;
  private final Vendor vendor;
  private final Site site;

  LicenseMailComposer(
      @Location("goods/licenses/issuing/codes-rich.html") Template html,
      @Location("goods/licenses/issuing/codes-plain.txt") Template text,
      LicenseRepository licenses,
      Vendor vendor,
      Site site) {
    this.html = html;
    this.text = text;
    this.licenses = licenses;
    this.vendor = vendor;
    this.site = site;
  }

  /** What the templates show. */
  public record Content(
      Texts t,
      String vendor,
      String intro,
      List<Item> items,
      @Nullable String support,
      URI recoverUrl) {}

  /** One code. */
  public record Item(String product, String code, String terms, @Nullable String orderNo) {}

  MailContent purchase(List<License> bought, Lang lang) {
    License license = bought.get(0);
    Texts texts = new Texts(lang);
    String subject =
        texts.format(
            "mail.purchase.subject",
            List.of(vendor.name(), texts.of(license.purchase().productName())));
    return letter(texts, subject, texts.get("mail.purchase.intro"), bought);
  }

  MailContent replacement(License license, Lang lang) {
    Texts texts = new Texts(lang);
    String subject =
        texts.format(
            "mail.replaced.subject",
            List.of(vendor.name(), texts.of(license.purchase().productName())));
    return letter(texts, subject, texts.get("mail.replaced.intro"), List.of(license));
  }

  MailContent recovery(List<License> owned, Lang lang) {
    Texts texts = new Texts(lang);
    return letter(
        texts,
        texts.get("mail.recovery.subject", vendor.name()),
        texts.get("mail.recovery.intro"),
        owned);
  }

  private MailContent letter(Texts texts, String subject, String intro, List<License> listed) {
    Content content =
        new Content(
            texts,
            vendor.name(),
            intro,
            listed.stream().map(license -> item(license, texts)).toList(),
            vendor.support().orElse(null),
            site.url("/recover"));
    return new MailContent(
        subject, text.data("mail", content).render(), html.data("mail", content).render());
  }

  private Item item(License license, Texts texts) {
    OrderNo order = license.purchase().orderNo();
    return new Item(
        texts.of(license.purchase().productName()),
        licenses.codeOf(license).text(),
        String.join(" · ", TermsFormatter.of(license.terms(), license.standing(), texts)),
        order == null ? null : order.value());
  }
}
