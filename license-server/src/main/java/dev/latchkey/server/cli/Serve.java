package dev.latchkey.server.cli;

import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.StoreSettings;
import dev.latchkey.server.sales.payments.GatewayRegistry;
import dev.latchkey.server.services.mail.MailDispatcher;
import dev.latchkey.server.services.staff.InvitationService;
import io.quarkus.arc.Arc;
import org.jboss.logging.Logger;

/** The real server: no sandbox, no sample data, no default password. */
record Serve(Environment environment) implements Command.Server {
  private static final Logger LOG = Logger.getLogger(Serve.class);

  Serve {
    if (Demo.isDemoFolder(environment.dataFolder())) {
      throw StartRefused.because("operator.serve.demo_folder");
    }
  }

  @Override
  public void started() {
    if (Arc.container().select(GatewayRegistry.class).get().configured().isEmpty()) {
      LOG.warn("No payment gateway is set up, so nothing can be bought: see /console/settings.");
    }
    if (!Arc.container().select(MailDispatcher.class).get().isSetUp()) {
      LOG.warn("No mail server is set up: mail waits in the queue until one is.");
    }
    // Printed, not logged: it is for whoever started the server.
    Arc.container()
        .select(InvitationService.class)
        .get()
        .forFirstOwner()
        .ifPresent(
            link ->
                System.out.println(Message.of("operator.first_owner").bilingual() + ": " + link));
    Site site = Site.from(environment);
    LOG.infof(
        "Latchkey is serving %s on %s:%d, with %s",
        site.baseUrl(), site.host(), site.port(), StoreSettings.from(environment));
  }
}
