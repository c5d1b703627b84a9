package expenses;

import org.springframework.stereotype.Component;

@Component
public class Mailer {

    public void send(String to, String text) {
        throw new IllegalStateException("a mail was sent");
    }
}
