package dev.latchkey.server.services.mail;

import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.limits.Limit;
import dev.latchkey.server.platform.limits.RateLimiter;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The queue, for staff. */
@Path("/api/v1/admin/mails")
public class MailRoutes {
  private final Outbox outbox;
  private final MailDispatcher dispatcher;
  private final RateLimiter limiter;
  private final AuditLog audit;

  MailRoutes(Outbox outbox, MailDispatcher dispatcher, RateLimiter limiter, AuditLog audit) {
    this.outbox = outbox;
    this.dispatcher = dispatcher;
    this.limiter = limiter;
    this.audit = audit;
  }

  /** Where the test mail goes. */
  public record TestMail(@Nullable String email) {}

  @GET
  @Access(Permission.READ)
  @Operation(summary = "List the newest 100 mails in a state, queued by default")
  public List<MailView> list(@RestQuery @Nullable String state, RoutingContext request) {
    return outbox
        .inState(
            state == null ? Mail.State.QUEUED : EnumNames.parse("state", Mail.State.class, state))
        .stream()
        .map(mail -> MailView.of(mail, Texts.of(request)))
        .toList();
  }

  @POST
  @Path("/test")
  @Access(value = Permission.MANAGE, audit = "mail_test")
  @Operation(summary = "Send a test mail now, and report the mail server's answer")
  public void test(@Nullable TestMail body, RoutingContext request) throws InterruptedException {
    Email to = Fields.email(Fields.body(body).email());
    audit.note(request, to.value(), "");
    limiter.spend(Limit.TEST_MAILS, "");
    dispatcher.sendTest(to, Texts.of(request));
  }

  @POST
  @Path("/{id}/dismiss")
  @Access(value = Permission.SUPPORT, audit = "mail_dismiss")
  @Operation(summary = "Give up on an undeliverable mail")
  public void dismiss(@RestPath String id, RoutingContext request) {
    Optional<Mail> mail = outbox.find(id);
    audit.note(
        request,
        mail.map(Mail::topic).orElse(id),
        texts -> mail.map(found -> texts.get("note.mail_to", found.to().value())).orElse(""));
    outbox.dismiss(id);
  }
}
