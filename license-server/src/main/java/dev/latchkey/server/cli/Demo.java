package dev.latchkey.server.cli;

import dev.latchkey.disk.PrivateFiles;
import dev.latchkey.sandbox.Sandbox;
import dev.latchkey.server.goods.credits.metering.UnitRepository;
import dev.latchkey.server.goods.licenses.tokens.ClientConfiguration;
import dev.latchkey.server.goods.releases.DownloadLinks;
import dev.latchkey.server.goods.releases.ReleaseService;
import dev.latchkey.server.goods.releases.ReleaseUploadService;
import dev.latchkey.server.platform.http.Site;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.sales.catalog.AppId;
import dev.latchkey.server.sales.catalog.ProductRepository;
import dev.latchkey.server.sales.coupons.CouponRepository;
import dev.latchkey.server.sales.storefront.PictureService;
import dev.latchkey.server.sales.storefront.StorefrontService;
import dev.latchkey.server.services.staff.InvitationService;
import io.quarkus.arc.Arc;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The production server with settings that point at a sandbox, on data of its own. */
record Demo(Environment environment, Sandbox sandbox) implements Command.Server {
  /** An id of its own, so that its license file never replaces a real one. */
  private static final AppId APP = new AppId("finder-demo");

  private static final String MARKER = "DEMO";

  /** Takes nothing from the real settings that could reach real money, mail or data. */
  static Demo prepare(Environment real) {
    int port = real.number("PORT", 1, 65_535, 8080);
    Path folder = real.dataFolder().resolve("demo");
    markAsDemo(folder);
    Sandbox sandbox = startSandbox(port);
    Map<String, String> settings = new HashMap<>();
    settings.put("PORT", Integer.toString(port));
    settings.put("LATCHKEY_DATA", folder.toString());
    settings.put("ADMIN_TOKEN", UUID.randomUUID().toString());
    settings.put("YIPAY_API_URL", sandbox.gateway().url().toString());
    settings.put("YIPAY_PID", sandbox.gateway().pid());
    settings.put("YIPAY_KEY", sandbox.gateway().key());
    settings.put("SMTP_HOST", "127.0.0.1");
    settings.put("SMTP_PORT", Integer.toString(sandbox.smtpPort()));
    settings.put("SMTP_FROM", "shop@example.com");
    settings.put("LATCHKEY_VENDOR_NAME", "Finder");
    settings.put("LATCHKEY_SUPPORT", "support@example.com");
    settings.put("LATCHKEY_INVOICES", "ordinary");
    settings.put("LATCHKEY_WEBHOOK_NETWORKS", "127.0.0.1");
    settings.put("BANK_INSTRUCTIONS_ZH", new Texts(Lang.ZH).get("demo.bank"));
    settings.put("BANK_INSTRUCTIONS_EN", new Texts(Lang.EN).get("demo.bank"));
    return new Demo(new Environment(settings), sandbox);
  }

  private static void markAsDemo(Path folder) {
    if (Files.exists(folder.resolve("store")) && !isDemoFolder(folder)) {
      throw StartRefused.because("operator.demo.real_shop", folder);
    }
    try {
      PrivateFiles.createFolders(folder);
      Files.writeString(
          folder.resolve(MARKER),
          "Sample data of 'latchkey demo'. Delete this folder to start afresh.\n");
    } catch (IOException e) {
      throw StartRefused.because(
          "operator.demo.not_writable", folder, e.getClass().getSimpleName());
    }
  }

  private static Sandbox startSandbox(int port) {
    try {
      return Sandbox.start(
          new Sandbox.Options(
              port % 65_535 + 1, URI.create("http://127.0.0.1:" + port), APP.value()));
    } catch (IOException e) {
      throw StartRefused.because("operator.demo.cannot_listen", String.valueOf(e.getMessage()));
    }
  }

  static boolean isDemoFolder(Path folder) {
    return Files.exists(folder.resolve(MARKER));
  }

  @Override
  public void started() throws IOException {
    Arc.container()
        .select(UnitRepository.class)
        .get()
        .put(DemoCatalog.EXPORTS, DemoCatalog.exportRules());
    DemoCatalog.products(APP).forEach(Arc.container().select(ProductRepository.class).get()::put);
    Arc.container()
        .select(CouponRepository.class)
        .get()
        .tryAdd(DemoCatalog.coupon(Arc.container().select(Clock.class).get().instant()));
    new DemoStorefront(
            Arc.container().select(StorefrontService.class).get(),
            Arc.container().select(PictureService.class).get())
        .fillOnce(APP);
    Path config = environment.dataFolder().resolve("latchkey.properties");
    DemoReleases releases =
        new DemoReleases(
            Arc.container().select(ReleaseService.class).get(),
            Arc.container().select(ReleaseUploadService.class).get());
    Files.writeString(
        config,
        Arc.container().select(ClientConfiguration.class).get().of(APP) + releases.publish(APP));
    DemoApp app = DemoApp.besideThisServer(config, environment.dataFolder().resolve("documents"));
    Texts texts = Texts.ofSystem();
    System.out.println(
        texts.format(
            "demo.guide",
            List.of(
                Site.from(environment).url("/"),
                sandbox.url().resolve("/mailbox"),
                app.commandLine(),
                sandbox.url().resolve("/device"),
                environment.text("ADMIN_TOKEN").orElseThrow(),
                environment.dataFolder(),
                Arc.container()
                    .select(InvitationService.class)
                    .get()
                    .forFirstOwner()
                    .orElse(Site.from(environment).url("/console")),
                Site.from(environment).url("/?product=finder-pro&coupon=" + DemoCatalog.COUPON),
                Site.from(environment).url("/?product=finder-pro&quantity=25"),
                Site.from(environment).url("/portal"),
                Site.from(environment).url(DownloadLinks.pagePath(APP)))));
    if (!app.open()) {
      System.out.println(texts.get("demo.no_window"));
    }
  }
}
