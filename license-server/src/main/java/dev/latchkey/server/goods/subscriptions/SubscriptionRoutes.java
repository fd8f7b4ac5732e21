package dev.latchkey.server.goods.subscriptions;

import dev.latchkey.server.goods.subscriptions.model.SubscriptionId;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.accounts.Account;
import dev.latchkey.server.sales.accounts.AccountAccess;
import dev.latchkey.server.sales.accounts.AccountId;
import dev.latchkey.server.sales.accounts.AccountRepository;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Subscriptions, for their account, the vendor's back end and staff. */
@Path("/api/v1")
@Access(Permission.ACCOUNT)
public class SubscriptionRoutes {
  private final SubscriptionService subscriptions;
  private final AccountAccess access;
  private final AccountRepository accounts;
  private final AuditLog audit;

  SubscriptionRoutes(
      SubscriptionService subscriptions,
      AccountAccess access,
      AccountRepository accounts,
      AuditLog audit) {
    this.subscriptions = subscriptions;
    this.access = access;
    this.accounts = accounts;
    this.audit = audit;
  }

  /** For the audit log. */
  public record SubscriptionReason(@Nullable String reason) {}

  @GET
  @Path("/accounts/{id}/subscriptions")
  @Operation(summary = "List an account's subscriptions; the id me is the bearer's own")
  public List<SubscriptionView> list(@RestPath String id, RoutingContext request) {
    return subscriptions.of(access.reach(id, request), Texts.of(request));
  }

  @POST
  @Path("/accounts/{id}/subscriptions/{subscriptionId}/cancel")
  @Operation(summary = "Cancel a subscription; it runs to its end")
  public SubscriptionView cancel(
      @RestPath String id, @RestPath String subscriptionId, RoutingContext request) {
    return subscriptions.cancel(
        access.reachAsOwner(id, request), new SubscriptionId(subscriptionId), Texts.of(request));
  }

  @POST
  @Path("/accounts/{id}/subscriptions/{subscriptionId}/resume")
  @Operation(summary = "Undo a cancellation")
  public SubscriptionView resume(
      @RestPath String id, @RestPath String subscriptionId, RoutingContext request) {
    return subscriptions.resume(
        access.reachAsOwner(id, request), new SubscriptionId(subscriptionId), Texts.of(request));
  }

  @GET
  @Path("/admin/accounts/{id}/subscriptions")
  @Access(Permission.READ)
  @Operation(summary = "List an account's subscriptions, as staff")
  public List<SubscriptionView> listAsStaff(@RestPath String id, RoutingContext request) {
    return subscriptions.of(accounts.get(new AccountId(id)), Texts.of(request));
  }

  @POST
  @Path("/admin/accounts/{id}/subscriptions/{subscriptionId}/cancel")
  @Access(value = Permission.SUPPORT, audit = "subscription_cancel")
  @Operation(summary = "Cancel a subscription for its owner")
  public SubscriptionView cancelAsStaff(
      @RestPath String id,
      @RestPath String subscriptionId,
      @Nullable SubscriptionReason body,
      RoutingContext request) {
    return subscriptions.cancel(
        noted(id, subscriptionId, body, request),
        new SubscriptionId(subscriptionId),
        Texts.of(request));
  }

  @POST
  @Path("/admin/accounts/{id}/subscriptions/{subscriptionId}/resume")
  @Access(value = Permission.SUPPORT, audit = "subscription_resume")
  @Operation(summary = "Undo a cancellation for its owner")
  public SubscriptionView resumeAsStaff(
      @RestPath String id,
      @RestPath String subscriptionId,
      @Nullable SubscriptionReason body,
      RoutingContext request) {
    return subscriptions.resume(
        noted(id, subscriptionId, body, request),
        new SubscriptionId(subscriptionId),
        Texts.of(request));
  }

  private Account noted(
      String id, String subscriptionId, @Nullable SubscriptionReason body, RoutingContext request) {
    Account account = accounts.get(new AccountId(id));
    String reason = Fields.optionalText("reason", body == null ? null : body.reason(), 300);
    Message plan =
        texts ->
            subscriptions.of(account, texts).stream()
                .filter(each -> each.id().equals(subscriptionId))
                .map(SubscriptionView::plan)
                .findFirst()
                .orElse(subscriptionId);
    audit.note(
        request,
        account.id().value(),
        reason == null ? plan : Message.of("note.because", plan, reason));
    return account;
  }
}
