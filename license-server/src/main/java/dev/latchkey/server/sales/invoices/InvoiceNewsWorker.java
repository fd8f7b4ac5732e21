package dev.latchkey.server.sales.invoices;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.http.Amount;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.work.WorkerRegistry;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.receipts.ReceiptLinks;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import dev.latchkey.server.services.mail.MailLink;
import dev.latchkey.server.services.mail.Outbox;
import dev.latchkey.server.services.mail.ShortMailComposer;
import dev.latchkey.server.services.mail.wording.MailType;
import dev.latchkey.server.services.webhooks.Event;
import dev.latchkey.server.services.webhooks.EventType;
import dev.latchkey.server.services.webhooks.Payload;
import dev.latchkey.server.services.webhooks.WebhookPublisher;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Mails the buyer what staff decided, and tells the webhooks of each change. */
@Singleton
final class InvoiceNewsWorker {
  private final InvoiceRepository invoices;
  private final OrderRepository orders;
  private final ReceiptLinks links;
  private final ShortMailComposer notes;
  private final Outbox outbox;
  private final WebhookPublisher webhooks;
  private final Clock clock;

  InvoiceNewsWorker(
      InvoiceRepository invoices,
      OrderRepository orders,
      ReceiptLinks links,
      ShortMailComposer notes,
      Outbox outbox,
      WebhookPublisher webhooks,
      Clock clock) {
    this.invoices = invoices;
    this.orders = orders;
    this.links = links;
    this.notes = notes;
    this.outbox = outbox;
    this.webhooks = webhooks;
    this.clock = clock;
  }

  void start(@Observes StartupEvent event, WorkerRegistry workers) {
    workers.create("invoice-news", 1).start(this::tellNext);
  }

  private boolean tellNext() {
    Optional<Invoice> found = invoices.anyUntold();
    found.ifPresent(this::tell);
    return found.isPresent();
  }

  private void tell(Invoice invoice) {
    Order order = orders.get(invoice.no());
    invoice
        .currentFile()
        .ifPresent(file -> mail(order, file.id(), "issued", invoice.title().name()));
    if (invoice.state() == Invoice.State.DECLINED) {
      mail(order, "declined-" + invoice.version(), "declined", requireNonNull(invoice.reason()));
    }
    webhooks.emit(
        new Event(
            EventType.INVOICE_CHANGED,
            invoice.no().value() + " " + invoice.version(),
            clock.instant(),
            new Payload.OfInvoice(
                invoice.no().value(),
                invoice.version(),
                EnumNames.name(invoice.state()),
                invoice.isFlagged(order),
                Amount.of(invoice.amount()))));
    invoices.finishTelling(invoice);
  }

  private void mail(Order order, String cause, String news, String detail) {
    Texts texts = new Texts(order.lang());
    String no = order.no().value();
    outbox.enqueue(
        "invoice-" + no + "-" + cause,
        no,
        order.email(),
        notes.write(
            new ShortMailComposer.Note(
                MailType.INVOICE,
                texts,
                texts.of("invoice.mail.subject", news),
                texts.of("invoice.mail", news, detail),
                null,
                List.of(texts.get("mail.order", no), texts.of("invoice.mail.next", news)),
                new MailLink(
                    texts.get("invoice.title"), URI.create(links.to(order) + "#invoice")))));
  }
}
