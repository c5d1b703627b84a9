package dev.restory.support.store.hibernate;

import dev.restory.support.store.StoreException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** Puts parents before their children, and otherwise keeps the Background's order. */
final class InsertOrder {

    private final Map<Seed, Node> nodes = new LinkedHashMap<>();

    private static final class Node {
        private final Seed seed;
        private final int position;
        private final List<Need> neededBy = new ArrayList<>();
        private int parents;
        private int requiredParents;
        private boolean placed;

        Node(Seed seed, int position) {
            this.seed = seed;
            this.position = position;
        }
    }

    private record Need(Node child, boolean required) {}

    InsertOrder(List<Seed> seeds) {
        seeds.forEach(seed -> nodes.put(seed, new Node(seed, nodes.size())));
    }

    /** Says that a row refers to another. Unless it is required, the reference can be set later to break a cycle. */
    void add(Seed child, Seed parent, boolean required) {
        if (child != parent) {
            Node node = nodes.get(child);
            nodes.get(parent).neededBy.add(new Need(node, required));
            node.parents++;
            node.requiredParents += required ? 1 : 0;
        }
    }

    List<Seed> sorted() {
        Queue<Node> ready = new PriorityQueue<>(Comparator.comparingInt(node -> node.position));
        Queue<Node> possible = new PriorityQueue<>(Comparator.comparingInt(node -> node.position));
        nodes.values().forEach(node -> offer(node, ready, possible));
        List<Seed> sorted = new ArrayList<>();
        while (!ready.isEmpty() || !possible.isEmpty()) {
            Node node = (ready.isEmpty() ? possible : ready).poll();
            if (!node.placed) {
                node.placed = true;
                sorted.add(node.seed);
                for (Need need : node.neededBy) {
                    need.child().parents--;
                    need.child().requiredParents -= need.required() ? 1 : 0;
                    offer(need.child(), ready, possible);
                }
            }
        }
        for (Node node : nodes.values()) {
            if (!node.placed) {
                throw new StoreException(
                        node.seed.line,
                        "this " + Mappings.name(node.seed.type)
                                + " needs rows that need each other, so none of them can be stored first");
            }
        }
        return sorted;
    }

    private static void offer(Node node, Queue<Node> ready, Queue<Node> possible) {
        if (node.parents == 0) {
            ready.add(node);
        } else if (node.requiredParents == 0 && !node.neededBy.isEmpty()) {
            possible.add(node);
        }
    }
}
