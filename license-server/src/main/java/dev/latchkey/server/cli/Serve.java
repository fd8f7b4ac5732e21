package dev.latchkey.server.cli;

import dev.latchkey.server.platform.http.Site;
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
      throw new StartRefused(
          "LATCHKEY_DATA is the demo's folder, whose licenses were never paid for: choose another.",
          "LATCHKEY_DATA 是演示数据的文件夹，请换一个。");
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
        .ifPresent(link -> System.out.println("Create the owner's account / 创建管理员账号: " + link));
    Site site = Site.from(environment);
    LOG.infof(
        "Latchkey is serving %s on %s:%d, with %s",
        site.baseUrl(), site.host(), site.port(), StoreSettings.from(environment));
  }
}
