package dev.latchkey.server.sales.invoices;

import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.Order;
import dev.latchkey.server.sales.orders.model.OrderNo;
import dev.latchkey.server.sales.orders.repository.OrderRepository;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;

/** Describes invoices, and hands out their files. */
@Singleton
public final class InvoicePresenter {
  public static final int PAGE = 50;

  /** In place of a state: the requests, and the issued ones that a refund has flagged. */
  public static final String WAITING = "waiting";

  private final InvoiceRepository invoices;
  private final OrderRepository orders;
  private final InvoiceFileRepository files;

  InvoicePresenter(
      InvoiceRepository invoices, OrderRepository orders, InvoiceFileRepository files) {
    this.invoices = invoices;
    this.orders = orders;
    this.files = files;
  }

  public Optional<InvoiceView> of(Order order, Texts texts) {
    return invoices.find(order.no()).map(invoice -> InvoiceView.of(invoice, order, texts));
  }

  InvoiceView of(OrderNo no, Texts texts) {
    return of(orders.get(no), texts)
        .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "invoice.none"));
  }

  /** Pages count from 1. */
  public List<InvoiceView> page(String state, int page, Texts texts) {
    return list(state, (Fields.number("page", page, 1, 100_000) - 1) * PAGE, PAGE, texts);
  }

  List<InvoiceView> all(String state, Texts texts) {
    return list(state, 0, 0, texts);
  }

  private List<InvoiceView> list(String state, int skip, int limit, Texts texts) {
    List<Invoice> found =
        state.equals(WAITING)
            ? invoices.waiting(skip, limit)
            : invoices.inState(EnumNames.parse("state", Invoice.State.class, state), skip, limit);
    return found.stream()
        .map(invoice -> InvoiceView.of(invoice, orders.get(invoice.no()), texts))
        .toList();
  }

  /** The buyer's file. */
  public Response download(OrderNo no) {
    return download(no, invoices.find(no).flatMap(Invoice::currentFile));
  }

  /** Any that was attached, counted from 1. */
  Response download(OrderNo no, int position) {
    return download(
        no,
        invoices
            .find(no)
            .filter(invoice -> position >= 1 && position <= invoice.files().size())
            .map(invoice -> invoice.files().get(position - 1)));
  }

  private Response download(OrderNo no, Optional<Invoice.Attachment> wanted) {
    Invoice.Attachment file =
        wanted.orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "invoice.no_file"));
    byte[] content =
        files
            .get(file.id())
            .orElseThrow(() -> Refusal.because(ErrorCode.NOT_FOUND, "invoice.file_lost"));
    String name =
        "fapiao-" + no.value().replaceAll("[^\\w-]", "_") + "." + EnumNames.name(file.type());
    return Response.ok(content, file.type().mediaType)
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .header("Content-Security-Policy", "sandbox; default-src 'none'")
        .build();
  }
}
