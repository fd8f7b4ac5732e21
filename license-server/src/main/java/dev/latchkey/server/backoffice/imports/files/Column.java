package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a column or a JSON field can hold, and the names that it goes by. A loose name counts only
 * where no column has a proper one.
 */
public enum Column {
  CODE(
      "code key licensekey licencekey licensecode licencecode activationcode activationkey serial"
          + " serialnumber serialkey productkey 激活码 授权码 注册码 序列号 许可证 许可证密钥 密钥 卡密",
      "codes keys licensekeys licencekeys license licence cdkey activationcodes serials 卡密内容 兑换码"),
  EMAIL(
      "email mail useremail emailaddress customeremail buyeremail 邮箱 电子邮箱 电子邮件 邮件 邮箱地址"
          + " 用户邮箱 客户邮箱 买家邮箱",
      "purchaseemail billingemail owneremail 下单邮箱"),
  /** Who holds the license, where the buyer gave it away. */
  RECIPIENT("gifteeemail recipientemail", ""),
  PRODUCT("product productid sku 产品 商品 产品id 商品id 产品编号 商品编号", ""),
  PRODUCT_NAME("productname 产品名称 商品名称 产品名 商品名", "itemname item 所属商品"),
  ORDER_NO("orderno order ordernumber orderid outtradeno 订单号 订单编号 商户订单号", ""),
  AMOUNT(
      "amount price 金额 价格 实付金额 订单金额",
      "total ordertotal totalamount totalprice totalpaid amountpaid paidamount pricepaid saleprice"
          + " 实际支付价格 支付金额 付款金额 总金额 总价 售价 实付 实收 实收金额"),
  REFUNDED_AMOUNT("partialrefund refundamount refundedamount amountrefunded 退款金额", ""),
  CURRENCY("currency 币种 货币", "currencycode ordercurrency"),
  QUANTITY("quantity qty 数量 购买数量", ""),
  STATUS("status 状态 订单状态", "state orderstatus paymentstatus 支付状态"),
  LICENSE_STATUS("licensestatus licencestatus keystatus codestatus 卡密状态 授权状态 激活状态 使用状态", ""),
  REFUNDED("refunded isrefunded fullyrefunded 已退款 是否退款", ""),
  REVOKED("revoked isrevoked disabled isdisabled banned blocked accessrevoked 是否禁用 是否作废", ""),
  SUSPENDED("suspended issuspended 是否暂停", ""),
  ENABLED("enabled isenabled licensekeyenabled 是否启用 是否有效", ""),
  DISPUTED("disputed chargeback chargedback", ""),
  DISPUTE_WON("disputewon", ""),
  TEST("testmode istest", ""),
  TRIAL("istrial freetrialpurchase", ""),
  PRE_ORDER("ispreorder preorderauthorization", ""),
  /** How often a subscription is billed. */
  RECURRENCE("recurrence billinginterval", ""),
  TRADE_NO("gatewaytradeno tradeno 交易号 支付流水号", "第三方支付订单号"),
  METHOD("paymenttype paymentmethod 支付方式", "支付通道"),
  CREATED_AT("createdat created orderdate 创建时间 下单时间 创建日期", "datecreated 订单创建时间"),
  PAID_AT("paidat date purchasedate purchased purchasedat 日期 购买日期 购买时间 支付时间 付款时间", ""),
  ACTIVATED_AT("activatedat activationdate startdate validfrom 激活时间 激活日期 生效日期", ""),
  REFUNDED_AT("refundedat refunddate 退款时间 退款日期", ""),
  EXPIRES(
      "expires expiry expiresat expirydate validthrough validuntil 到期日 到期日期 到期时间 有效期至",
      "expiration expirationdate expireson expire expiredate expireat enddate endsat validto"
          + " validthru validtill licenseexpiry licenceexpiry licenseexpires licenseexpiration expdate"
          + " expirytime expiretime expirationtime dateofexpiry  ends endson  subscriptionenddate"
          + "  到期 截止时间 结束日期 结束时间 有效期截止 过期时间 过期日期 截止日期 失效日期 失效时间"),
  /** A length of time, or a last day. */
  TERM(
      "term duration validity validfor validdays validitydays validityperiod licenseterm 有效期限 有效期 有效天数 时长 授权期限",
      ""),
  SEATS(
      "seats maxdevices 设备数 最大设备数 设备上限 席位",
      "activationlimit activationslimit maxactivations maxmachines maxseats seatcount devicelimit"
          + " timesactivatedmax numberofseats seatlimit machinelimit allowedactivations"
          + " activationsallowed seatsallowed 设备数量 授权台数 授权设备数 可激活次数 授权数量 席位数 最大激活次数"),
  DEVICES("devices activateddevices 已激活设备 已绑定设备 设备列表", ""),
  DEVICE("device deviceid licensedeviceid 设备 设备id 机器码", "machineid fingerprint hwid");

  private static final Map<String, Column> BY_NAME = index(column -> column.names);
  private static final Map<String, Column> BY_LOOSE_NAME = index(column -> column.looseNames);

  private final String names;
  private final String looseNames;

  Column(String names, String looseNames) {
    this.names = names;
    this.looseNames = looseNames;
  }

  static Optional<Column> named(Heading heading) {
    return in(BY_NAME, heading).or(() -> in(BY_LOOSE_NAME, heading));
  }

  boolean isProperName(Heading heading) {
    return in(BY_NAME, heading).orElse(null) == this;
  }

  private static Optional<Column> in(Map<String, Column> index, Heading heading) {
    return Optional.ofNullable(index.get(heading.name()))
        .or(
            () ->
                Optional.ofNullable(index.get(AmountParser.withoutUnit(heading)))
                    .filter(column -> column == AMOUNT || column == REFUNDED_AMOUNT))
        .filter(column -> !column.isBeliedBy(heading));
  }

  /** "Date (expiry)" is no purchase date, and "Seats (used)" is no limit. */
  private boolean isBeliedBy(Heading heading) {
    return switch (this) {
      case PAID_AT, CREATED_AT ->
          heading.hintsAt(Heading.Hint.END) || heading.hintsAt(Heading.Hint.WITHDRAWAL);
      case CODE -> heading.hintsAt(Heading.Hint.WITHDRAWAL);
      case SEATS ->
          Stream.of("used", "use", "left", "remaining", "已用", "已使用", "剩余")
              .anyMatch(heading.words()::contains);
      default -> false;
    };
  }

  private static Map<String, Column> index(Function<Column, String> names) {
    return Stream.of(values())
        .flatMap(
            column ->
                Stream.of(names.apply(column).split(" "))
                    .filter(name -> !name.isEmpty())
                    .map(name -> Map.entry(name, column)))
        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
