package dev.latchkey.server.sales.accounts;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.store.BatchedReader;
import dev.latchkey.server.platform.store.Database;
import dev.latchkey.server.platform.values.Email;
import dev.latchkey.server.platform.values.Phone;
import dev.latchkey.server.sales.catalog.AppId;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The stored accounts. */
@Singleton
public final class AccountRepository {
  public static final int PAGE = 100;
  private static final int MAX_ABSORBED = 20;

  // Marks outside the record, since the embedded store's indexes serve only equal strings.
  private static final String MERGING = "merging";
  private static final String WHITELIST = "whitelist";
  private static final String REACHED_BY_CODE = "reachedByCode";

  private static final String SET = "set";

  private final MongoCollection<Account> accounts;
  private final BatchedReader<AccountId, Account> byId;
  private final Vault vault;
  private final Clock clock;

  AccountRepository(Database database, Vault vault, Clock clock) {
    this.accounts = database.collection("accounts", Account.class);
    this.byId = new BatchedReader<>(accounts, "_id", Account::id);
    this.vault = vault;
    this.clock = clock;
    accounts.createIndex(Indexes.ascending("handle.name"));
    accounts.createIndex(Indexes.ascending(MERGING), new IndexOptions().sparse(true));
    accounts.createIndex(Indexes.ascending(WHITELIST), new IndexOptions().sparse(true));
  }

  /** The account that stands for this id now, after any merges. */
  public Account get(AccountId id) {
    return current(exactly(id).orElseThrow(() -> new Refusal(ErrorCode.ACCOUNT_UNKNOWN)));
  }

  /** The account with this very id, merged or not. */
  public Optional<Account> exactly(AccountId id) {
    return byId.get(id);
  }

  /** The account that was made for this handle, merged or not. */
  public Optional<Account> exactly(Handle handle) {
    return exactly(idOf(handle));
  }

  public Optional<Account> find(Handle handle) {
    return exactly(handle).map(this::current);
  }

  /** Makes it if need be. */
  public Account open(Handle handle) {
    return open(handle, null);
  }

  /** Makes it if need be, as another name for {@code same}. */
  public Account open(Handle handle, @Nullable AccountId same) {
    return current(Database.insertOrGet(accounts, idOf(handle), () -> fresh(handle, false, same)));
  }

  /** By id, address, phone number or external id. */
  public List<Account> named(String text) {
    String name =
        Email.parse(text)
            .map(Email::value)
            .or(() -> Phone.parse(text).map(Phone::value))
            .orElse(text);
    return Stream.concat(
            exactly(new AccountId(text)).stream(),
            accounts
                .find(Filters.in("handle.name", text, name))
                .limit(PAGE)
                .into(new ArrayList<>())
                .stream())
        .map(this::current)
        .distinct()
        .toList();
  }

  /** Always a new account: whoever knows a device's id must not get at its old one. */
  Account register(AppId app, String deviceId) {
    Handle first =
        new Handle(Handle.Kind.DEVICE, shortHash("device " + app.value() + " " + deviceId));
    Account account = fresh(first, false, null);
    if (!Database.tryInsert(accounts, account)) {
      account = fresh(new Handle(Handle.Kind.DEVICE, UUID.randomUUID().toString()), true, null);
      accounts.insertOne(account);
    }
    return account;
  }

  void exempt(AccountId id, Account.Exemption exemption) {
    accounts.updateOne(
        is(id), Updates.combine(Updates.set("exemption", exemption), Updates.set(WHITELIST, SET)));
  }

  void endExemption(AccountId id) {
    accounts.updateOne(
        is(id), Updates.combine(Updates.unset("exemption"), Updates.unset(WHITELIST)));
  }

  /** A page of the whitelist, newest first, perhaps only those whose name or reason has a text. */
  public List<Account> whitelist(String containing, int page) {
    String pattern = containing.replaceAll("\\p{Punct}", "\\\\$0");
    return accounts
        .find(
            Filters.and(
                Filters.eq(WHITELIST, SET),
                Filters.or(
                    Stream.of("_id", "handle.name", "exemption.reason", "exemption.by")
                        .map(field -> Filters.regex(field, pattern, "i"))
                        .toList())))
        .sort(Sorts.descending("exemption.at"))
        .skip(page * PAGE)
        .limit(PAGE)
        .into(new ArrayList<>());
  }

  /**
   * To be called before a code is made to lead to the account. False when another code has merged
   * it. This mark and a seat's merge exclude each other, so no two merges can make a circle either.
   */
  public boolean tryMarkReachedByCode(AccountId id) {
    return tryUpdate(id, Filters.exists("mergedBy", false), Updates.set(REACHED_BY_CODE, SET));
  }

  /**
   * Whether a license other than this one has merged the account on. Such a merge moves what the
   * account holds, but whoever could reach it before has proved nothing about its successor.
   */
  public boolean wasMergedByAnother(AccountId id, @Nullable String license) {
    Account account = exactly(id).orElseThrow();
    return (account.mergedBy() != null && !account.mergedBy().equals(license))
        || (account.mergedInto() != null && wasMergedByAnother(account.mergedInto(), license));
  }

  /** False when it was merged before. The mark stays until all that it holds has moved. */
  boolean beginMerge(AccountId from, AccountId into, @Nullable String license) {
    return tryUpdate(from, Filters.exists("mergedInto", false), merging(into, license));
  }

  /** As {@link #beginMerge}, and false too when a code leads to {@code from}. */
  boolean beginMergeBySeat(AccountId from, AccountId into, String license) {
    return tryUpdate(
        from,
        Filters.and(Filters.exists("mergedInto", false), Filters.exists(REACHED_BY_CODE, false)),
        merging(into, license));
  }

  void noteAbsorbed(Account from, Account into) {
    List<AccountId> added = new ArrayList<>(from.allIds());
    added.removeAll(into.absorbed());
    Collections.reverse(added);
    accounts.updateOne(
        is(into.id()),
        Updates.pushEach(
            "absorbed", added, new com.mongodb.client.model.PushOptions().slice(-MAX_ABSORBED)));
  }

  void finishMerge(AccountId from) {
    accounts.updateOne(is(from), Updates.unset(MERGING));
  }

  Optional<Account> unfinishedMerge() {
    return Database.one(accounts, Filters.eq(MERGING, SET));
  }

  private boolean tryUpdate(AccountId id, Bson condition, Bson update) {
    return accounts.updateOne(Filters.and(is(id), condition), update).getMatchedCount() == 1;
  }

  private static Bson merging(AccountId into, @Nullable String license) {
    return Updates.combine(
        Updates.set("mergedInto", into),
        license == null ? Updates.unset("mergedBy") : Updates.set("mergedBy", license),
        Updates.set(MERGING, SET));
  }

  private Account current(Account account) {
    return account.mergedInto() == null ? account : get(account.mergedInto());
  }

  private Account fresh(Handle handle, boolean returning, @Nullable AccountId same) {
    return new Account(
        idOf(handle), handle, clock.instant(), returning, same, null, List.of(), null);
  }

  private AccountId idOf(Handle handle) {
    return new AccountId("A" + shortHash(handle.kind() + " " + handle.name()));
  }

  private String shortHash(String text) {
    return HexFormat.of().formatHex(Bytes.fromBase64Url(vault.hash(Purpose.ACCOUNT, text)), 0, 12);
  }

  private static Bson is(AccountId id) {
    return Filters.eq("_id", id);
  }
}
