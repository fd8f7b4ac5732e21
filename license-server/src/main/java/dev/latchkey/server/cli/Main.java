package dev.latchkey.server.cli;

import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.List;
import java.util.Optional;

/** Picks the command. */
@QuarkusMain
public final class Main {
  private static final String USAGE =
      """
      Usage / 用法: latchkey COMMAND

        serve   Run the server. Settings come from the environment or a .env file.
                运行服务器。设置取自环境变量或 .env 文件。
        demo    Try everything with a sample shop, a sandbox gateway and a local mailbox.
                用示例商店、沙盒支付和本地邮箱体验完整流程。
        check   Hold payments against goods, mail, seats and ledgers, while serving or not.
                核对付款与商品、邮件、席位和流水是否一致，服务器运行时也可以。
        import FILE [--dry-run]
                Bring in old orders and codes from mongoexport, CSV or xlsx. Nobody is mailed.
                从 mongoexport、CSV 或 xlsx 导入旧订单和激活码，不发邮件。--dry-run 只检查不写入。
        backup FILE
                Copy the database into a new file, while serving or not. The master key is not in it.
                把数据库备份到新文件，服务器运行时也可以。备份不含主密钥。
        restore FILE [--dry-run]
                Load a backup into an empty store, embedded or MongoDB. It needs the old master key.
                把备份恢复到空的内置数据库或 MongoDB，需要原主密钥。--dry-run 只检查不写入。
      """;

  private Main() {}

  public static void main(String... arguments) {
    try {
      switch (String.join(" ", arguments)) {
        case "serve" -> Launch.serve(new Serve(Environment.ofProcess()));
        case "demo" -> Launch.serve(Demo.prepare(Environment.ofProcess()));
        case "check" -> System.exit(Check.run(Environment.ofProcess()));
        case "help", "--help", "-h" -> System.out.print(USAGE);
        default -> runOnFile(List.of(arguments));
      }
    } catch (StartRefused refused) {
      System.err.println(refused.getMessage());
      System.exit(1);
    }
  }

  private static void runOnFile(List<String> words) {
    if (BackupCommands.run(words)) {
      System.exit(0);
    }
    importIn(words).ifPresentOrElse(Launch::runAndExit, Main::misused);
  }

  private static Optional<Import> importIn(List<String> words) {
    return words.indexOf("import") == 0
        ? Import.parse(words.subList(1, words.size()), Environment.ofProcess())
        : Optional.empty();
  }

  private static void misused() {
    System.err.print(USAGE);
    System.exit(2);
  }
}
