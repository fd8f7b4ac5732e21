package dev.latchkey.server.services.staff;

import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EditGuard;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.values.Email;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The team and the audit log, for owners. */
@Path("/api/v1")
@Access(Permission.MANAGE)
public class StaffRoutes {
  private final MemberRepository members;
  private final InvitationService invitations;
  private final AuditLog audit;
  private final EditGuard edits;

  StaffRoutes(
      MemberRepository members, InvitationService invitations, AuditLog audit, EditGuard edits) {
    this.edits = edits;
    this.members = members;
    this.invitations = invitations;
    this.audit = audit;
  }

  /** Whom it is about, and what to set. */
  public record MemberChange(
      @Nullable String email, @Nullable String role, @Nullable Boolean disabled) {}

  /** A member of staff. */
  public record MemberView(
      String email, String role, boolean disabled, boolean joined, boolean authenticator) {
    public static MemberView of(Member member) {
      return new MemberView(
          member.email().value(),
          EnumNames.name(member.role()),
          member.disabled(),
          member.password() != null,
          member.authenticator() != null);
    }
  }

  /** A one-time link, to be handed to its member. */
  public record Invited(URI link) {}

  @GET
  @Path("/admin/staff")
  @Operation(summary = "List the staff")
  public List<MemberView> list() {
    return members.all().stream().map(MemberView::of).toList();
  }

  @POST
  @Path("/admin/staff")
  @ResponseStatus(201)
  @Access(value = Permission.MANAGE, audit = "staff_add")
  @Operation(summary = "Add a member, and get the link at which they choose a password")
  public Invited add(@Nullable MemberChange body, RoutingContext request) {
    Role role =
        EnumNames.parse("role", Role.class, Fields.required("role", Fields.body(body).role()));
    return new Invited(
        invitations.forMember(members.add(other(body, inWords(role, null), request), role)));
  }

  @POST
  @Path("/admin/staff/change")
  @Access(value = Permission.MANAGE, audit = "staff_change")
  @Operation(summary = "Change a member's role, or disable or enable them")
  public MemberView change(@Nullable MemberChange body, RoutingContext request) {
    String name = Fields.body(body).role();
    Role role = name == null ? null : EnumNames.parse("role", Role.class, name);
    Boolean disabled = Fields.body(body).disabled();
    Email email = other(body, inWords(role, disabled), request);
    if (role != null) {
      edits.unlessChanged(
          request,
          () -> Optional.of(MemberView.of(members.get(email)).role()),
          () -> members.setRole(email, role));
    }
    return MemberView.of(
        disabled == null ? members.get(email) : members.setDisabled(email, disabled));
  }

  @POST
  @Path("/admin/staff/reset")
  @Access(value = Permission.MANAGE, audit = "staff_reset")
  @Operation(summary = "Remove a member's password and authenticator, and get a new link for them")
  public Invited reset(@Nullable MemberChange body, RoutingContext request) {
    Email email = other(body, texts -> "", request);
    if (members.get(email).disabled()) {
      throw Refusal.invalid("member_disabled");
    }
    return new Invited(invitations.forMember(members.forgetCredentials(email)));
  }

  @GET
  @Path("/admin/audit")
  @Operation(
      summary = "List the newest 100 audit entries, perhaps of one record or before an entry's id")
  public List<AuditLog.Entry> audit(
      @RestQuery @Nullable String target, @RestQuery @Nullable String before) {
    return audit.list(target, before);
  }

  private static Message inWords(@Nullable Role role, @Nullable Boolean disabled) {
    List<String> keys = new ArrayList<>();
    if (role != null) {
      keys.add("role." + EnumNames.name(role));
    }
    if (disabled != null) {
      keys.add(disabled ? "staff.disabled" : "staff.enabled");
    }
    return texts -> keys.stream().map(texts::get).collect(Collectors.joining(" · "));
  }

  /** Nobody changes their own place, so the last owner cannot lock everyone out. */
  private Email other(@Nullable MemberChange body, Message detail, RoutingContext request) {
    Email email = Fields.email(Fields.body(body).email());
    audit.note(request, email.value(), detail);
    if (email.equals(Actor.of(request).member())) {
      throw Refusal.invalid("own_account").at("email");
    }
    return email;
  }
}
