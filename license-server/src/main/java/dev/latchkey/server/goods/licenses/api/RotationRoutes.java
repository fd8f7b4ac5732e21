package dev.latchkey.server.goods.licenses.api;

import dev.latchkey.protocol.token.ServerKey;
import dev.latchkey.server.platform.crypto.SigningKey;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.services.staff.AuditLog;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Where the owner replaces the signing key. */
@Path("/api/v1/admin/signing-keys")
public class RotationRoutes {
  private final SigningKey key;
  private final AuditLog audit;

  RotationRoutes(SigningKey key, AuditLog audit) {
    this.key = key;
    this.audit = audit;
  }

  /** The {@code kid} of the key in use, so that a repeated request does not rotate again. */
  public record Rotation(@Nullable String replaces) {}

  @POST
  @ResponseStatus(201)
  @Access(value = Permission.MANAGE, audit = "signing_key_rotate")
  @Operation(summary = "Replace the signing key with a new one, which it endorses")
  public TrustRoutes.Jwk rotate(@Nullable Rotation body, RoutingContext request) {
    String retired = Fields.text("replaces", Fields.body(body).replaces(), 64);
    ServerKey next = key.rotate(retired);
    audit.note(request, retired, next.id());
    return TrustRoutes.Jwk.of(next);
  }
}
