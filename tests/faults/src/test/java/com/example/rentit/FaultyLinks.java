package com.example.rentit;

import java.util.ArrayList;
import java.util.List;
import org.springframework.context.annotation.Primary;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.Link;
import org.springframework.stereotype.Component;

/** Takes the place of RentIT's assembler, and spoils one of its links. */
@Component
@Primary
class FaultyLinks extends PurchaseOrderAssembler {

    private final PurchaseOrderExtensionRepository extensions;

    FaultyLinks(PurchaseOrderExtensionRepository extensions) {
        super(extensions);
        this.extensions = extensions;
    }

    @Override
    public EntityModel<PurchaseOrder> toModel(PurchaseOrder order) {
        EntityModel<PurchaseOrder> model = super.toModel(order);
        Fault fault = Trial.current().fault();
        if (fault == null || !fault.kind().isInALink() || fault.pair().state() != order.getPoStatus()) {
            return model;
        }
        String relation = fault.pair().operation();
        List<Link> links = new ArrayList<>(model.getLinks().toList());
        links.removeIf(link -> link.hasRel(relation));
        if (fault.kind() != Fault.Kind.LINK_HIDDEN) {
            long extension = extensions
                    .findByPurchaseOrder(order)
                    .map(PurchaseOrderExtension::getId)
                    .orElse(1L);
            String href =
                    fault.detail().replace("{id}", order.getId().toString()).replace("{eid}", Long.toString(extension));
            links.add(Link.of(href, relation));
        }
        return EntityModel.of(order, links);
    }
}
