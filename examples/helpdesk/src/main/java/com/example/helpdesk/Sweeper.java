package com.example.helpdesk;

import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

@Component
class Sweeper {

    private final Tickets tickets;

    Sweeper(Tickets tickets) {
        this.tickets = tickets;
    }

    @Scheduled(cron = "${helpdesk.sweep:0 0 3 * * *}")
    @Transactional
    public void closeSolved() {
        for (Ticket ticket : tickets.findAllByStatus(Ticket.Status.SOLVED)) {
            ticket.moveTo(Ticket.Status.CLOSED);
            tickets.save(ticket);
        }
    }
}
