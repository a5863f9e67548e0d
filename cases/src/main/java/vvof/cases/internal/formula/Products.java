package vvof.cases.internal.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reorders the factors of a product so that those of one coordinate stand together, where a sampler
 * can tabulate them: {@code 2*sin(x)*sin(y)*cos(x)} costs two look-ups and one multiplication.
 */
final class Products {
  private Products() {}

  static Node regroup(Node node) {
    if (Integer.bitCount(node.variables() & Node.SPACE) < 2 || !(node instanceof Node.Call call)) {
      return node;
    }
    if (call.operation() != Operation.MULTIPLY) {
      return Node.of(call.operation(), regroup(call.left()), regroup(call.right()));
    }
    List<Node> factors = new ArrayList<>();
    collect(call, factors);
    Map<Integer, Node> groups = new LinkedHashMap<>();
    for (Node factor : factors) {
      groups.merge(factor.variables() & Node.SPACE, factor, Products::multiply);
    }
    Node uniform = groups.remove(0);
    List<Node> grouped = new ArrayList<>(groups.values());
    if (uniform != null) {
      grouped.set(0, multiply(uniform, grouped.get(0)));
    }
    return grouped.stream().reduce(Products::multiply).orElseThrow();
  }

  private static void collect(Node node, List<Node> factors) {
    if (node instanceof Node.Call call && call.operation() == Operation.MULTIPLY) {
      collect(call.left(), factors);
      collect(call.right(), factors);
    } else {
      factors.add(regroup(node));
    }
  }

  private static Node multiply(Node left, Node right) {
    return Node.of(Operation.MULTIPLY, left, right);
  }
}
