package dev.latchkey.server.platform.store;

import com.mongodb.MongoConfigurationException;
import com.mongodb.MongoIncompatibleDriverException;
import com.mongodb.MongoSecurityException;
import com.mongodb.MongoServerException;
import com.mongodb.MongoSocketOpenException;
import com.mongodb.MongoTimeoutException;
import dev.latchkey.server.platform.settings.StartRefused;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Why a database cannot be used at the start, in the operator's words. */
public enum StoreFailure {
  NO_ANSWER(
      "the database does not answer. Check that it runs, that no firewall is in the way, and any replicaSet option",
      "数据库没有响应。请检查它是否在运行、是否被防火墙拦截，以及 replicaSet 选项（如有）"),
  NO_PRIMARY(
      "the replica set has no primary. Check that most of its members run",
      "副本集没有主节点。请检查多数成员是否在运行"),
  NOT_LISTENING(
      "nothing listens at the database's address. Start the database, or correct the host and port",
      "数据库地址上没有服务在监听。请启动数据库，或更正主机和端口"),
  UNKNOWN_HOST(
      "the database's host name was not found. Correct it, or check this machine's DNS",
      "找不到数据库的主机名。请更正它，或检查本机的 DNS"),
  TLS(
      "no secure connection to the database could be made. Check its certificate and the tls option",
      "无法与数据库建立加密连接。请检查它的证书和 tls 选项"),
  SIGN_IN(
      "the database refused the user name or password. Check them, and authSource",
      "数据库拒绝了用户名或密码。请检查它们以及 authSource"),
  NOT_PERMITTED(
      "the database does not let this user read and write. Name a user with the readWrite role",
      "数据库不允许该用户读写。请使用具有 readWrite 角色的用户"),
  TOO_OLD("the database is too old. Upgrade MongoDB", "数据库版本过旧。请升级 MongoDB"),
  COMMAND_FAILED(
      "the database could not carry out a command. Check that its disk has free space, and its log",
      "数据库无法执行命令。请检查磁盘是否有剩余空间，并查看它的日志"),
  CUT_OFF(
      "the connection to the database broke off. Check that it runs, and the port and the tls option",
      "与数据库的连接被中断。请检查它是否在运行，以及端口和 tls 选项");

  private static final int UNAUTHORIZED = 13;

  private final String english;
  private final String chinese;

  StoreFailure(String english, String chinese) {
    this.english = english;
    this.chinese = chinese;
  }

  static StoreFailure of(Throwable failure) {
    if (isCausedBy(failure, SocketTimeoutException.class)
        || isCausedBy(failure, MongoTimeoutException.class)) {
      return NO_ANSWER;
    } else if (isCausedBy(failure, ConnectException.class)) {
      return NOT_LISTENING;
    } else if (isCausedBy(failure, UnknownHostException.class)
        || failure instanceof MongoConfigurationException) {
      return UNKNOWN_HOST;
    } else if (isCausedBy(failure, SSLException.class)) {
      return TLS;
    } else if (failure instanceof MongoSecurityException) {
      return SIGN_IN;
    } else if (failure instanceof MongoIncompatibleDriverException) {
      return TOO_OLD;
    } else if (failure instanceof MongoServerException refused) {
      return refused.getCode() == UNAUTHORIZED ? NOT_PERMITTED : COMMAND_FAILED;
    }
    // Such as "no route to host", while the network is still coming up.
    return failure instanceof MongoSocketOpenException ? NO_ANSWER : CUT_OFF;
  }

  /** With the database's own error code where it gave one, since that may be the only clue. */
  public static StartRefused explain(Throwable failure, StoreSettings settings) {
    String code =
        failure instanceof MongoServerException refused
            ? " [MongoDB " + refused.getCode() + "]"
            : "";
    StartRefused plain = of(failure).refusal(settings);
    return new StartRefused(plain.english() + code, plain.chinese() + code);
  }

  StartRefused refusal(StoreSettings settings) {
    String setting = settings.mongodb().isPresent() ? "MONGODB_URI" : "LATCHKEY_DATA";
    return new StartRefused(setting + ": " + english + ".", chinese + "。");
  }

  /** Whether waiting can help. */
  boolean mayPass() {
    return this == NO_ANSWER || this == NO_PRIMARY;
  }

  private static boolean isCausedBy(Throwable failure, Class<? extends Throwable> type) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(type::isInstance);
  }
}
