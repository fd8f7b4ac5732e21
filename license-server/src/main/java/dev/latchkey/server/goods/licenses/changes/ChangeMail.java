package dev.latchkey.server.goods.licenses.changes;

import dev.latchkey.server.goods.licenses.rules.License;
import dev.latchkey.server.goods.licenses.rules.PaidChange;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mails about a paid change. None has the code, which the payer need not know. */
@Singleton
final class ChangeMail {
  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final OrderRepository orders;
  private final Site site;

  ChangeMail(ShortMailComposer notes, Outbox outbox, OrderRepository orders, Site site) {
    this.notes = notes;
    this.outbox = outbox;
    this.orders = orders;
    this.site = site;
  }

  MailContent toPayer(Order order, PaidChange change) {
    Texts texts = new Texts(order.lang());
    return change.isInForce()
        ? write(MailType.CHANGE, "change.mail.done", change, texts, null)
        : write(MailType.PROBLEM, "change.mail.not_done", change, texts, null);
  }

  /** Once for each state of the change, unless the owner is the payer. */
  void tellOwner(Order order, License license, PaidChange change) {
    if (license.owner().equals(order.email()) || license.isRevoked() || change.obstacle() != null) {
      return;
    }
    OrderNo bought = license.purchase().orderNo();
    Texts texts = new Texts(bought == null ? order.lang() : orders.get(bought).lang());
    boolean whole = change.units() == change.quantity();
    outbox.enqueue(
        "changed-" + order.no().value() + "-" + change.units(),
        license.id().value(),
        license.owner(),
        write(
            whole ? MailType.CHANGE : MailType.REFUND,
            whole ? "change.mail.by_other" : "change.mail.refunded",
            change,
            texts,
            MailLink.toPortal(site, texts)));
  }

  private MailContent write(
      MailType type, String key, PaidChange change, Texts texts, @Nullable MailLink link) {
    List<String> facts = List.of(texts.of(change.name()), texts.of(change.before().productName()));
    List<String> more = new ArrayList<>(CoverageFormatter.outcome(change, texts));
    if (change.isInForce()) {
      more.add(texts.get("change.same_code"));
    }
    more.add(texts.get("mail.order", change.order().value()));
    return notes.write(
        new ShortMailComposer.Note(
            type,
            texts,
            texts.format(key + ".subject", facts),
            texts.format(key + ".intro", facts),
            null,
            more,
            link));
  }
}
