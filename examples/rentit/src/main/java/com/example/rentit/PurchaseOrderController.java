package com.example.rentit;

import jakarta.validation.Valid;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.IanaLinkRelations;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/pos")
class PurchaseOrderController {

    private final PurchaseOrderService service;
    private final PurchaseOrderAssembler assembler;

    PurchaseOrderController(PurchaseOrderService service, PurchaseOrderAssembler assembler) {
        this.service = service;
        this.assembler = assembler;
    }

    @PostMapping
    ResponseEntity<EntityModel<PurchaseOrder>> createPO(@Valid @RequestBody CreateOrderRequest request) {
        var order = assembler.toModel(service.create(request.plant().id(), request.startDate(), request.endDate()));
        return ResponseEntity.created(
                        order.getRequiredLink(IanaLinkRelations.SELF).toUri())
                .body(order);
    }

    @GetMapping("/{id}")
    EntityModel<PurchaseOrder> getPO(@PathVariable long id) {
        return assembler.toModel(service.find(id));
    }

    @PutMapping("/{id}")
    EntityModel<PurchaseOrder> updatePO(@PathVariable long id, @Valid @RequestBody UpdateOrderRequest request) {
        return assembler.toModel(service.update(id, request.startDate(), request.endDate()));
    }

    @PostMapping("/{id}/accept")
    EntityModel<PurchaseOrder> acceptPO(@PathVariable long id) {
        return assembler.toModel(service.accept(id));
    }

    @DeleteMapping("/{id}/accept")
    EntityModel<PurchaseOrder> rejectPO(@PathVariable long id) {
        return assembler.toModel(service.reject(id));
    }

    @PostMapping("/{id}/cancel")
    EntityModel<PurchaseOrder> cancelPO(@PathVariable long id) {
        return assembler.toModel(service.cancel(id));
    }

    @DeleteMapping("/{id}")
    EntityModel<PurchaseOrder> closePO(@PathVariable long id) {
        return assembler.toModel(service.close(id));
    }

    @PostMapping("/{id}/extensions")
    @ResponseStatus(HttpStatus.CREATED)
    EntityModel<PurchaseOrder> createPOExtension(@PathVariable long id, @Valid @RequestBody ExtensionRequest request) {
        return assembler.toModel(service.requestExtension(id, request.endDate()));
    }

    @PostMapping("/{id}/extensions/{extensionId}/accept")
    EntityModel<PurchaseOrder> acceptPOExtension(@PathVariable long id, @PathVariable long extensionId) {
        return assembler.toModel(service.acceptExtension(id, extensionId));
    }

    @DeleteMapping("/{id}/extensions/{extensionId}/accept")
    EntityModel<PurchaseOrder> rejectPOExtension(@PathVariable long id, @PathVariable long extensionId) {
        return assembler.toModel(service.rejectExtension(id, extensionId));
    }
}
