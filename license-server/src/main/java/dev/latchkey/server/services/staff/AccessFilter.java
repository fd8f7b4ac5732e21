package dev.latchkey.server.services.staff;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.errors.Problem;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Access;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.http.Permission;
import dev.latchkey.server.platform.http.filters.PreRoutingFilter;
import dev.latchkey.server.platform.i18n.Texts;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Stands before every route, and enforces its {@link Access}. */
@ApplicationScoped // Lazy: Quarkus builds its providers before there is a database.
public class AccessFilter {
  private final StaffAuthenticator authenticator;
  private final AuditLog audit;
  private final ObjectMapper json;

  AccessFilter(StaffAuthenticator authenticator, AuditLog audit, ObjectMapper json) {
    this.authenticator = authenticator;
    this.audit = audit;
    this.json = json;
  }

  public static Optional<Access> accessOf(java.lang.reflect.Method route) {
    return Optional.ofNullable(route.getAnnotation(Access.class))
        .or(() -> Optional.ofNullable(route.getDeclaringClass().getAnnotation(Access.class)));
  }

  @ServerRequestFilter(priority = 200)
  void admit(RoutingContext request, ResourceInfo route) {
    Access access =
        accessOf(route.getResourceMethod()).orElseThrow(() -> new Refusal(ErrorCode.FORBIDDEN));
    // The portal keeps its own sessions, and its routes check them with the form's CSRF token.
    if (access.value() == Permission.PUBLIC || access.value() == Permission.BUYER) {
      return;
    }
    boolean forAccounts = access.value() == Permission.ACCOUNT;
    if (forAccounts && Fields.bearer(request).startsWith(Permission.ACCOUNT_TOKEN_PREFIX)) {
      return;
    }
    Actor actor = authenticator.admit(forAccounts ? Permission.CREDITS : access.value(), request);
    if (!access.audit().isEmpty()) {
      audit.begin(actor.name(), access.audit(), request);
    }
  }

  @ServerResponseFilter
  void record(ContainerResponseContext response, RoutingContext request) {
    audit.finish(request, response.getStatus());
  }

  /** The metrics are not a resource, so the filter above never sees them. */
  void guardMetrics(@Observes Filters filters) {
    filters.register(
        request -> {
          if (!request.normalizedPath().startsWith("/q/metrics")) {
            request.next();
            return;
          }
          var unused =
              request
                  .vertx()
                  .executeBlocking(() -> authenticator.admit(Permission.METRICS, request), false)
                  .onSuccess(actor -> request.next())
                  .onFailure(failure -> refuse(request, failure));
        },
        PreRoutingFilter.PRIORITY - 1);
  }

  private void refuse(RoutingContext request, Throwable failure) {
    Refusal refusal =
        failure instanceof Refusal known ? known : new Refusal(ErrorCode.STORE_UNAVAILABLE);
    var unused =
        request
            .response()
            .setStatusCode(refusal.code().status())
            .putHeader("Content-Type", Problem.MEDIA_TYPE)
            .end(json.valueToTree(refusal.toProblem(Texts.of(request))).toString());
  }
}
