package dev.restory.support.application;

import dev.restory.support.data.PasswordEncoding;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The application's {@code PasswordEncoder}, else BCrypt. Both are slow on purpose, so each result is kept. */
final class Passwords implements PasswordEncoding {

    private static final String PACKAGE = "org.springframework.security.crypto.";
    private static final int LEAST_BCRYPT_STRENGTH = 4;

    private final Object encoder;
    private final Class<?> type;
    private final Map<String, String> encoded = new ConcurrentHashMap<>();
    private final Map<List<String>, Boolean> verdicts = new ConcurrentHashMap<>();

    /** Throws an {@link IllegalArgumentException} if there is neither. */
    Passwords(ApplicationContext context) {
        ClassLoader loader = context.getClassLoader();
        if (!ClassUtils.isPresent(PACKAGE + "password.PasswordEncoder", loader)) {
            throw new IllegalArgumentException(
                    "$password needs org.springframework.security:spring-security-crypto on the test classpath");
        }
        type = ClassUtils.resolveClassName(PACKAGE + "password.PasswordEncoder", loader);
        Object own = context.getBeanProvider(type).getIfUnique();
        String[] all = context.getBeanNamesForType(type);
        if (own == null && all.length > 1) {
            throw new IllegalArgumentException(
                    "$password cannot tell which of the encoders " + List.of(all) + " to use; mark one @Primary");
        }
        Class<?> bcrypt = ClassUtils.resolveClassName(PACKAGE + "bcrypt.BCryptPasswordEncoder", loader);
        encoder = own != null
                ? own
                : BeanUtils.instantiateClass(
                        ClassUtils.getConstructorIfAvailable(bcrypt, int.class), LEAST_BCRYPT_STRENGTH);
    }

    @Override
    public String encode(String plain) {
        return encoded.computeIfAbsent(plain, key -> (String)
                ReflectionUtils.invokeMethod(ClassUtils.getMethod(type, "encode", CharSequence.class), encoder, plain));
    }

    @Override
    public boolean matches(String plain, String stored) {
        return stored.equals(encoded.get(plain))
                || verdicts.computeIfAbsent(List.of(plain, stored), key -> {
                    try {
                        return (Boolean) ReflectionUtils.invokeMethod(
                                ClassUtils.getMethod(type, "matches", CharSequence.class, String.class),
                                encoder,
                                plain,
                                stored);
                    } catch (IllegalArgumentException noHash) {
                        return false;
                    }
                });
    }
}
