package dev.latchkey.server.services.staff;

import dev.latchkey.server.platform.crypto.RandomTokens;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.values.Secret;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** API keys, for owners. */
@Path("/api/v1/admin/api-keys")
@Access(Permission.MANAGE)
public class KeyRoutes {
  static final String PREFIX = "lk_";

  private final ApiKeyService keys;
  private final AuditLog audit;

  KeyRoutes(ApiKeyService keys, AuditLog audit) {
    this.keys = keys;
    this.audit = audit;
  }

  /** What the key is for, and what it may do. */
  public record NewKey(@Nullable String name, @Nullable List<String> scopes) {}

  /** A key; its secret is in the reply that makes it, and nowhere else. */
  public record KeyView(
      String id,
      String name,
      List<String> scopes,
      Instant createdAt,
      boolean revoked,
      @Nullable String key) {
    public static KeyView of(ApiKeyService.ApiKey key, @Nullable String secret) {
      return new KeyView(
          key.id(),
          key.name(),
          key.scopes().stream().map(EnumNames::name).toList(),
          key.createdAt(),
          key.revoked(),
          secret);
    }
  }

  @GET
  @Operation(summary = "List the API keys")
  public List<KeyView> list() {
    return keys.all().stream().map(key -> KeyView.of(key, null)).toList();
  }

  @POST
  @ResponseStatus(201)
  @Access(value = Permission.MANAGE, audit = "key_add")
  @Operation(summary = "Make an API key")
  public KeyView add(@Nullable NewKey body, RoutingContext request) {
    NewKey asked = Fields.body(body);
    List<Permission> scopes =
        Fields.list("scopes", asked.scopes(), 20).stream()
            .map(scope -> EnumNames.parse("scopes", Permission.scopes(), scope))
            .distinct()
            .toList();
    if (scopes.isEmpty()) {
      throw Refusal.invalid("no_scopes").at("scopes");
    }
    Secret secret = new Secret(PREFIX + RandomTokens.next().reveal());
    KeyView made =
        KeyView.of(
            keys.add(Fields.text("name", asked.name(), 60), scopes, secret), secret.reveal());
    audit.note(
        request,
        made.id(),
        texts ->
            Stream.concat(
                    Stream.of(made.name()),
                    made.scopes().stream().map(scope -> texts.of("scope", scope)))
                .collect(Collectors.joining(" · ")));
    return made;
  }

  @DELETE
  @Path("/{id}")
  @Access(value = Permission.MANAGE, audit = "key_revoke")
  @Operation(summary = "Revoke an API key")
  public void revoke(@RestPath String id, RoutingContext request) {
    audit.note(request, id, "");
    keys.revoke(id);
  }
}
