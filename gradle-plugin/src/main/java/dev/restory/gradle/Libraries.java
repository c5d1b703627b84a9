package dev.restory.gradle;

import dev.restory.bridge.SupportJar;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.result.ResolvedComponentResult;
import org.gradle.api.artifacts.result.ResolvedDependencyResult;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;

/** What a configuration resolves to, asked only when a task needs it. */
record Libraries(Configuration configuration) {

    Provider<Map<String, String>> versions() {
        return configuration
                .getIncoming()
                .getResolutionResult()
                .getRootComponent()
                .map(Libraries::versionsBelow);
    }

    private static Map<String, String> versionsBelow(ResolvedComponentResult root) {
        Map<String, String> versions = new TreeMap<>();
        Set<ComponentIdentifier> seen = new HashSet<>();
        Deque<ResolvedComponentResult> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            ResolvedComponentResult component = open.pop();
            if (component.getId() instanceof ModuleComponentIdentifier module) {
                versions.put(module.getGroup() + ":" + module.getModule(), module.getVersion());
            }
            component.getDependencies().stream()
                    .filter(dependency -> dependency instanceof ResolvedDependencyResult && !dependency.isConstraint())
                    .map(dependency -> ((ResolvedDependencyResult) dependency).getSelected())
                    .filter(next -> seen.add(next.getId()))
                    .forEach(open::add);
        }
        return versions;
    }

    /** The support jar alone, or every other library. */
    FileCollection jars(boolean isSupport) {
        return configuration
                .getIncoming()
                .artifactView(view -> view.componentFilter(id -> id instanceof ModuleComponentIdentifier module
                        && SupportJar.COORDINATES.equals(module.getGroup() + ":" + module.getModule()) == isSupport))
                .getFiles();
    }
}
