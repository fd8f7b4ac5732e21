package dev.latchkey.installer;

import static dev.latchkey.testing.Prerequisite.MACHINE_ID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latchkey.testing.Machine;
import dev.latchkey.testing.Needs;
import dev.latchkey.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The app in a folder that neither an English Windows's code page nor the C locale can spell. */
@Needs(MACHINE_ID)
@Slow
class InstallFolderIT {
  @TempDir Path folder;

  @Test
  void everyVerbWorksFromAFolderWithSpacesAndChineseInItsName() throws IOException {
    Path app = Machine.copyTree(Path.of("target/latchkey-desktop"), folder.resolve("我的 软件 (2)"));
    Path launcher = Program.script(app.resolve("bin"), "latchkey-desktop");
    Shell buyer = new Shell(app).with("XDG_DATA_HOME", folder).with("LC_ALL", "C");
    Vendor vendor = Vendor.shared();
    Path config = vendor.saveConfigIn(app.resolve("设置"));
    String code = vendor.newCode();

    assertThat(buyer.expect(0, launcher, "--config", config, "activate", "激活码：" + code))
        .contains("pdf");
    buyer.expect(0, launcher, "--config", config, "status");
    buyer.expect(0, launcher, "--config", config, "refresh");
    assertThat(buyer.expect(0, launcher, "--config", app.relativize(config), "devices"))
        .contains("this computer");
    buyer.expect(0, launcher, "--config", config, "deactivate");

    buyer.expect(0, launcher, "--config", config, "offline-request", code, "激活 请求.txt");
    Files.writeString(
        app.resolve("授权.lic"), vendor.answerOffline(Files.readString(app.resolve("激活 请求.txt"))));
    buyer.expect(0, launcher, "--config", config, "offline-import", "授权.lic");
    buyer.expect(0, launcher, "--config", config, "offline-deactivate", "释放.txt");
    assertThat(app.resolve("释放.txt")).isNotEmptyFile();
    buyer.expect(1, launcher, "--config", config, "status");
  }
}
