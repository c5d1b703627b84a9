package dev.restory.support;

import dev.restory.support.feature.Background;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Requests;
import dev.restory.support.store.Fields;
import dev.restory.support.store.Model;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import dev.restory.support.transport.BrowserSettings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;

/** An application whose one route does whatever a test says, on rows in a map. */
@Controller
public class Scripted implements Target, Store {

    final Map<Object, Map<String, Object>> rows = new LinkedHashMap<>();
    Script script;

    private final MockMvc mockMvc = MockMvcBuilders.standaloneSetup(this)
            .setSingleView((model, request, response) -> {})
            .build();

    interface Script {
        /** Null once it has written the response. */
        ModelAndView run(HttpServletRequest request, HttpServletResponse response) throws Exception;
    }

    Exchange answer(Script next) {
        script = next;
        return new Client(connect(null, false), null, BrowserSettings.USUAL).send(Requests.post("/"), "/");
    }

    @RequestMapping("/")
    public ModelAndView handle(HttpServletRequest request, HttpServletResponse response) throws Exception {
        return script.run(request, response);
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        reset(tables);
    }

    @Override
    public void reset(List<Table> background) {
        rows.clear();
        background.get(0).rows().forEach(row -> rows.put(row.values().get("id"), new HashMap<>(row.values())));
    }

    @Override
    public List<Map<String, Object>> read(Model model, Fields fields) {
        return rows.values().stream().<Map<String, Object>>map(HashMap::new).toList();
    }

    @Override
    public Store store() {
        return this;
    }

    @Override
    public boolean generatesIds(Model model) {
        return false;
    }

    @Override
    public boolean isMock() {
        return false;
    }
}
