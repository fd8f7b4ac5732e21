package dev.latchkey.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.condition.OS;

/** What some tests need beyond a JDK and Maven, with advice for a machine that lacks it. */
public enum Prerequisite {
  CHROMIUM(
      () -> Programs.chromium().isPresent(),
      "Install Chromium or Chrome (Debian: apt install chromium-headless-shell)",
      "请安装 Chromium 或 Chrome"),
  MONGOD(
      () -> Programs.onPath("mongod").isPresent(),
      "Install MongoDB, and put mongod on the PATH",
      "请安装 MongoDB，并把 mongod 加入 PATH"),
  SEAWEEDFS(
      () -> Programs.onPath("weed").isPresent(),
      "Install SeaweedFS, and put weed on the PATH",
      "请安装 SeaweedFS，并把 weed 加入 PATH"),
  ELECTRON_UPDATER(
      () -> Programs.output("node", "-e", "require.resolve('electron-updater')").isPresent(),
      "Install Node.js and the npm package electron-updater, and put its node_modules in NODE_PATH",
      "请安装 Node.js 和 npm 包 electron-updater，并把其 node_modules 加入 NODE_PATH"),
  FONTS(
      Prerequisite::canDrawText,
      "Install Pango and a font (Debian: apt install libpangoft2-1.0-0 fontconfig fonts-dejavu-core)",
      "请安装 Pango 和一种字体"),
  MACHINE_ID(
      Prerequisite::hasMachineId,
      "Give this machine an id (as root: tr -d - </proc/sys/kernel/random/uuid >/etc/machine-id)",
      "请为本机生成 /etc/machine-id"),
  PYTHON(() -> Programs.pythonWith("sys").isPresent(), "Install Python 3", "请安装 Python 3"),
  PYTHON_VENV(
      () -> Programs.pythonWith(Prerequisite.VENV_MODULES).isPresent(),
      "Install Python 3.9 or later, with venv (Debian: apt install python3-venv)",
      "请安装 Python 3.9 或更高版本及 venv"),
  NODE(
      () ->
          Programs.onPath("npm").isPresent()
              && Programs.onPath("openssl").isPresent()
              && Programs.output(
                      "node", "-e", "process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)")
                  .isPresent(),
      "Install Node.js 20 or later, npm and OpenSSL",
      "请安装 Node.js 20 或更高版本、npm 和 OpenSSL"),
  PYJWT(
      () -> Programs.pythonWith("jwt, cryptography").isPresent(),
      "Install Python 3 and PyJWT (pip install 'PyJWT[crypto]')",
      "请安装 Python 3 和 PyJWT"),
  PRLIMIT(
      () -> Programs.onPath("prlimit").isPresent(),
      "Run on Linux with prlimit (Debian: apt install util-linux)",
      "请在装有 prlimit 的 Linux 上运行"),
  POSIX(() -> !OS.WINDOWS.isCurrentOs(), "Run on Linux or macOS", "请在 Linux 或 macOS 上运行"),
  GATEWAY_SAMPLES(
      PublishedSamples::areExpected,
      "Get the samples that Alipay, Stripe and Apple publish, as docs/internals/testing.md says",
      "请按 docs/internals/testing.md 获取支付宝、Stripe 和 Apple 发布的样例");

  /** The last of these came with Python 3.9. */
  public static final String VENV_MODULES = "venv, ensurepip, graphlib";

  @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
  private final BooleanSupplier probe;

  private final String advice;

  @SuppressWarnings("ImmutableEnumChecker") // Some probes start a program, so each runs once.
  private @Nullable Boolean met;

  Prerequisite(BooleanSupplier probe, String english, String chinese) {
    this.probe = probe;
    this.advice = english + ". / " + chinese + "。";
  }

  public synchronized boolean isMet() {
    if (met == null) {
      met = probe.getAsBoolean();
    }
    return met;
  }

  public String advice() {
    return advice;
  }

  /** JavaFX brings all that it needs on Windows and macOS. */
  private static boolean canDrawText() {
    return !OS.LINUX.isCurrentOs()
        || (Programs.output("fc-list").filter(fonts -> !fonts.isBlank()).isPresent()
            && Programs.output("/sbin/ldconfig", "-p").orElse("").contains("libpangoft2"));
  }

  private static boolean hasMachineId() {
    return !OS.LINUX.isCurrentOs()
        || Stream.of("/etc/machine-id", "/var/lib/dbus/machine-id")
            .map(Path::of)
            .anyMatch(file -> Files.isReadable(file) && file.toFile().length() >= 32);
  }
}
