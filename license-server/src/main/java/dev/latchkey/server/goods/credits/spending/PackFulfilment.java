package dev.latchkey.server.goods.credits.spending;

import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.sales.accounts.Handle;
import dev.latchkey.server.sales.catalog.CreditPack;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.catalog.Unit;
import dev.latchkey.server.sales.orders.delivery.Fulfilment;
import dev.latchkey.server.sales.orders.delivery.Grant;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.services.mail.MailContent;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import jakarta.inject.Singleton;
import java.util.List;

/** Delivers packs of credits. */
@Singleton
final class PackFulfilment implements Fulfilment {
  private final CreditGrantService grants;
  private final AccountRepository accounts;
  private final UnitRepository units;
  private final ShortMailComposer notes;
  private final Site site;

  PackFulfilment(
      CreditGrantService grants,
      AccountRepository accounts,
      UnitRepository units,
      ShortMailComposer notes,
      Site site) {
    this.grants = grants;
    this.accounts = accounts;
    this.units = units;
    this.notes = notes;
    this.site = site;
  }

  @Override
  public Goods.Kind kind() {
    return Goods.Kind.PACK;
  }

  @Override
  public Grant grant(Order order) {
    // Only under the mark: after a corrected address, the recipient is another account.
    if (order.work() == Order.Work.DELIVER) {
      grants.addPack(grants.recipientOf(order), packOf(order), order.no());
    }
    return Grant.NO_CODE;
  }

  @Override
  public MailContent mailFor(Order order) {
    Texts texts = new Texts(order.lang());
    boolean byAddress =
        accounts.get(grants.recipientOf(order)).handle().equals(Handle.of(order.email()));
    return notes.write(
        new ShortMailComposer.Note(
            MailType.CREDITS,
            texts,
            texts.get("pack.mail.subject", texts.of(order.product().name())),
            texts.get(byAddress ? "pack.mail.by_address" : "pack.mail.by_account"),
            units.inWords(packOf(order), texts),
            List.of(texts.get("mail.order", order.no().value())),
            MailLink.toPortal(site, texts)));
  }

  @Override
  public boolean followEmail(Order order, Email corrected) {
    if (order.beneficiary() != null) {
      return false;
    }
    AccountId from = grants.recipientOf(order);
    AccountId to = accounts.open(Handle.of(corrected)).id();
    Unit unit = packOf(order).unit();
    boolean moves = !from.equals(to) && grants.unspent(from, unit, order.no()) > 0;
    grants.redirect(from, to, unit, order.no());
    return moves;
  }

  @Override
  public void takeBack(Order order) {
    grants.takeBack(grants.recipientOf(order), packOf(order).unit(), order);
  }

  @Override
  public boolean isLive(Order order) {
    return true;
  }

  private static CreditPack packOf(Order order) {
    return order.credits().get(0);
  }
}
