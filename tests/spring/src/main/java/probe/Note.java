package probe;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

@Entity
@JsonPropertyOrder({"id", "title", "label"})
class Note {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private Long id;

    private String title;

    @ManyToOne
    private Label label;

    protected Note() {}

    Note(String title) {
        this.title = title;
    }

    public Long getId() {
        return id;
    }

    public String getTitle() {
        return title;
    }

    public Label getLabel() {
        return label;
    }

    void retitle(String newTitle) {
        title = newTitle;
    }

    void relabel(Label newLabel) {
        label = newLabel;
    }
}
