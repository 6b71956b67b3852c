import { newHomeSchema, type Home } from '@hearthwatch/home';
import { idField } from '@hearthwatch/validation';
import { Body, Controller, Delete, Get, Param, Put, Query, Res } from '@nestjs/common';
import { ApiHeader, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { CurrentCaller, type Caller } from '../access/caller.js';
import { Operation } from '../http/operation.js';
import { cursorField, limitField, pageSchema, type Page } from '../http/paging.js';
import { ApiProblem } from '../http/problem.js';
import { visibleHome } from './home-fields.js';
import { HomesService } from './homes.service.js';
import { ApiIfMatch, HomeVersioning, type Versioning } from './versions.js';

const home = newHomeSchema.meta({ id: 'Home' });
const listQuery = z.object({ limit: limitField(100, 500), cursor: cursorField(idField) });

@ApiTags('Homes')
@Controller('v1/homes')
export class HomesController {
  constructor(private readonly homes: HomesService) {}

  @Get()
  @Operation({ summary: 'List your homes', access: 'homes:read', returns: pageSchema(home) })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: listQuery }) { limit, cursor }: z.infer<typeof listQuery>,
  ): Promise<Page<Home>> {
    return this.homes.list(caller, limit, cursor);
  }

  @Get(':home')
  @Operation({
    summary: 'Read a home',
    description:
      'Its version is in `ETag`. Family and installers get only the parts that they need.',
    access: 'homes:read',
    returns: home,
  })
  async get(
    @CurrentCaller() caller: Caller,
    @Param('home') id: string,
    @HomeVersioning() versioning: Versioning,
  ): Promise<Home> {
    const stored = await this.homes.read(id);
    versioning.tell(stored.version);
    return visibleHome(caller, stored.home);
  }

  @Put(':home')
  @Operation({
    summary: 'Register or replace a home',
    description:
      'Without `homes:manage`, only the name, plan, anchors and watches change; the rest is kept.',
    access: 'homes:write',
    returns: home,
  })
  @ApiIfMatch()
  @ApiHeader({ name: 'If-None-Match', required: false, description: '`*` to register only.' })
  @ApiResponse({ status: 201, description: 'Registered', standardSchema: home })
  async put(
    @CurrentCaller() caller: Caller,
    @Param('home') id: string,
    @Body({ schema: home }) document: Home,
    @HomeVersioning() versioning: Versioning,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Home> {
    if (document.id !== id) throw ApiProblem.ofField(400, 'id', 'differs from the id in the path');
    const stored = await this.homes.put(caller, document, versioning);
    versioning.tell(stored.version);
    if (stored.created) void reply.status(201);
    return visibleHome(caller, stored.home);
  }

  @Delete(':home')
  @Operation({
    summary: 'Delete a home and revoke its MQTT login',
    description: 'It must have no residents, and no unresolved alert about one.',
    access: 'homes:manage',
  })
  @ApiIfMatch()
  delete(
    @CurrentCaller() caller: Caller,
    @Param('home') id: string,
    @HomeVersioning() versioning: Versioning,
  ): Promise<void> {
    return this.homes.delete(caller, id, versioning);
  }
}
