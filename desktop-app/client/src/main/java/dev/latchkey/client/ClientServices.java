package dev.latchkey.client;

import dev.latchkey.client.internal.account.AccountApi;
import dev.latchkey.client.internal.account.AccountService;
import dev.latchkey.client.internal.credits.MeteringService;
import dev.latchkey.client.internal.credits.UnreportedUsageRepository;
import dev.latchkey.client.internal.credits.WalletApi;
import dev.latchkey.client.internal.device.AppSalt;
import dev.latchkey.client.internal.device.Fingerprint;
import dev.latchkey.client.internal.device.Host;
import dev.latchkey.client.internal.device.MachineId;
import dev.latchkey.client.internal.license.LicenseApi;
import dev.latchkey.client.internal.license.LicenseFile;
import dev.latchkey.client.internal.license.LicenseService;
import dev.latchkey.client.internal.license.LocalLicense;
import dev.latchkey.client.internal.license.ReplyVerifier;
import dev.latchkey.client.internal.net.ProxyPassword;
import dev.latchkey.client.internal.net.Transport;
import dev.latchkey.client.internal.offline.OfflineActivationService;
import dev.latchkey.client.internal.problem.ProblemException;
import dev.latchkey.client.internal.shop.CheckoutService;
import dev.latchkey.client.internal.shop.PendingOrderRepository;
import dev.latchkey.client.internal.shop.RedeemService;
import dev.latchkey.client.internal.store.EncryptedStore;
import dev.latchkey.client.internal.update.Dismissals;
import dev.latchkey.client.internal.update.DownloadFolder;
import dev.latchkey.client.internal.update.InstalledApp;
import dev.latchkey.client.internal.update.SystemInstaller;
import dev.latchkey.client.internal.update.UpdateApi;
import dev.latchkey.client.internal.update.UpdateService;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.token.TokenVerifier;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Puts the parts together for one app on one machine. */
final class ClientServices {
  /** The parts that need the hardware or the network. */
  record Online(
      LicenseApi server,
      LicenseService licensing,
      OfflineActivationService offline,
      CheckoutService checkout,
      RedeemService redeeming,
      AccountApi accountApi,
      AccountService accounts,
      MeteringService metering,
      UpdateService updates,
      ProxyPassword proxyPassword) {}

  private final LatchkeyConfig config;
  private final Host host;
  private final AppSalt salt;
  private final String deviceId;
  private final TokenVerifier verifier;
  private final EncryptedStore store;
  private final LocalLicense local;
  private @Nullable Online online;

  ClientServices(LatchkeyConfig config, Host host, MachineId machineId, Path dataFolder) {
    this.config = config;
    this.host = host;
    this.salt = new AppSalt(config.app());
    this.deviceId = machineId.deviceIdFor(config.app());
    this.verifier = new TokenVerifier(config.key(), config.app(), deviceId);
    this.store =
        new EncryptedStore(dataFolder.resolve("latchkey").resolve(config.app()), salt, deviceId);
    this.local =
        new LocalLicense(
            new LicenseFile(store, verifier),
            host.clock(),
            config.version().orElse(null),
            config.releaseDate().orElse(null));
  }

  LocalLicense local() {
    return local;
  }

  EncryptedStore store() {
    return store;
  }

  /** The orders for packs of {@code unit}, or for licenses if it is null. */
  PendingOrderRepository orders(@Nullable String unit) {
    return new PendingOrderRepository(store, unit, host.clock());
  }

  UnreportedUsageRepository unreportedUsage() {
    return new UnreportedUsageRepository(store, host.clock());
  }

  /** For what may change the account, which must first hear of its own uses. */
  Online reported() throws ProblemException {
    online().metering().report();
    return online();
  }

  /** Made on first use, so that the check at start-up loads neither HTTP nor OSHI. */
  synchronized Online online() {
    if (online == null) {
      Fingerprint fingerprint =
          new Fingerprint(salt, deviceId, host.hardware(), Fingerprint.DEADLINE);
      ProxyPassword proxyPassword = new ProxyPassword();
      Transport transport =
          new Transport(config.server(), host.platform(), host.environment(), proxyPassword);
      ReplyVerifier replyVerifier = new ReplyVerifier(config.key(), verifier, store, host.clock());
      Build build = new Build(config.version().orElse(null), Platform.current().orElse(null));
      LicenseApi server =
          new LicenseApi(config.app(), build, replyVerifier, fingerprint, transport);
      LicenseService licensing =
          new LicenseService(local, server, fingerprint, store, host.clock());
      AccountApi accountApi = new AccountApi(config.app(), deviceId, transport, server);
      AccountService accounts = new AccountService(accountApi, store, local, host.clock());
      online =
          new Online(
              server,
              licensing,
              new OfflineActivationService(licensing, server, verifier, replyVerifier, store),
              new CheckoutService(config.app(), transport, accounts, licensing, host.clock()),
              new RedeemService(transport, accounts, licensing),
              accountApi,
              accounts,
              new MeteringService(
                  accounts, new WalletApi(transport), unreportedUsage(), host.clock()),
              new UpdateService(
                  new InstalledApp(
                      config.app(), build, config.channel(), config.releaseKeys(), deviceId),
                  new UpdateApi(config.app(), transport, replyVerifier),
                  local,
                  new DownloadFolder(config.app(), store, transport),
                  new SystemInstaller(host.platform(), host.environment()),
                  new Dismissals(store, host.clock())),
              proxyPassword);
    }
    return online;
  }
}
