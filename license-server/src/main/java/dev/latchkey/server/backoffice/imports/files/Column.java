package dev.latchkey.server.backoffice.imports.files;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a column or a JSON field can hold, and the names that it goes by. */
public enum Column {
  CODE(
      "code key licensekey licencekey licensecode licencecode activationcode activationkey serial"
          + " serialnumber serialkey productkey 激活码 授权码 注册码 序列号 许可证 许可证密钥 密钥 卡密"),
  EMAIL(
      "email mail useremail emailaddress customeremail buyeremail 邮箱 电子邮箱 电子邮件 邮件 邮箱地址"
          + " 用户邮箱 客户邮箱 买家邮箱"),
  PRODUCT("product productid sku 产品 商品 产品id 商品id 产品编号 商品编号"),
  PRODUCT_NAME("productname 产品名称 商品名称 产品名 商品名"),
  ORDER_NO("orderno order ordernumber orderid outtradeno 订单号 订单编号 商户订单号"),
  AMOUNT("amount price 金额 价格 实付金额 订单金额"),
  CURRENCY("currency 币种 货币"),
  STATUS("status state 状态 订单状态"),
  TRADE_NO("gatewaytradeno tradeno 交易号 支付流水号"),
  METHOD("paymenttype paymentmethod 支付方式"),
  CREATED_AT("createdat created orderdate 创建时间 下单时间 创建日期"),
  PAID_AT("paidat date purchasedate purchased purchasedat 日期 购买日期 购买时间 支付时间 付款时间"),
  REFUNDED_AT("refundedat refunddate 退款时间 退款日期"),
  EXPIRES("expires expiry expiresat expirydate validthrough validuntil 到期日 到期日期 到期时间 有效期至"),
  SEATS("seats maxdevices 设备数 最大设备数 设备上限 席位"),
  DEVICES("devices activateddevices 已激活设备 已绑定设备 设备列表"),
  DEVICE("device deviceid licensedeviceid 设备 设备id 机器码");

  private static final Pattern DECORATION = Pattern.compile("\\([^()]*\\)|[^\\p{L}\\p{N}]");
  private static final Map<String, Column> BY_NAME =
      Stream.of(values())
          .flatMap(column -> Stream.of(column.names.split(" ")).map(n -> Map.entry(n, column)))
          .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

  private final String names;

  Column(String names) {
    this.names = names;
  }

  /** Whatever its case, width, punctuation or remark in brackets. */
  static Optional<Column> named(String header) {
    String plain = Normalizer.normalize(header, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return Optional.ofNullable(BY_NAME.get(DECORATION.matcher(plain).replaceAll("")));
  }
}
